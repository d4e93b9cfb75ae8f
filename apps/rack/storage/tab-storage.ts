import {
  type BareState,
  readSettings,
  type RackSettings,
  writeSettings,
} from '../../formats/settings/settings.ts';

/** Holds a page's settings while its tab is open. It is written at once, so even a quick reload loses none. */
export class TabStorage {
  private lastText: string | undefined;

  constructor(private readonly key: string) {}

  recall(): RackSettings | BareState | undefined {
    try {
      const text = sessionStorage.getItem(this.key);
      return text === null ? undefined : readSettings(text);
    } catch {
      // The browser has storage switched off.
      return undefined;
    }
  }

  private forget(): void {
    try {
      sessionStorage.removeItem(this.key);
    } catch {
      // It is off, and so holds nothing.
    }
  }

  /** These are no work of the user's, and so replace nothing that is stored. */
  startFrom(settings: RackSettings): void {
    this.lastText = writeSettings(settings);
  }

  /** True if they differ from those that it was last given. */
  keep(settings: RackSettings): boolean {
    const text = writeSettings(settings);
    if (text === this.lastText) return false;
    this.lastText = text;
    try {
      sessionStorage.setItem(this.key, text);
    } catch {
      // Storage is off or full. What it holds would be older than what the desk has.
      this.forget();
    }
    return true;
  }
}
