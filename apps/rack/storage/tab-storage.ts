/**
 * Holds the text of a page's settings in sessionStorage. Unlike IndexedDB, that is written at once, so
 * even a reload straight after an edit loses nothing.
 */
export class TabStorage {
  constructor(private readonly key: string) {}

  read(): string | undefined {
    return unlessRefused(() => sessionStorage.getItem(this.key)) ?? undefined;
  }

  write(text: string): void {
    // If the new text does not fit, the old one must not hide the newer copy in IndexedDB.
    unlessRefused(() => sessionStorage.removeItem(this.key));
    unlessRefused(() => sessionStorage.setItem(this.key, text));
  }
}

/** Storage throws when it is full or switched off. */
function unlessRefused<Result>(access: () => Result): Result | undefined {
  try {
    return access();
  } catch {
    return undefined;
  }
}
