import {
  newSessionKey,
  pruneDatabase,
  readFile,
  readSession,
  readSessions,
  type SessionData,
  writeFileIfMissing,
  writeSession,
} from './database.ts';

/** In sessionStorage, this holds the key of the tab's session. */
const TAB_KEY = 'outboard.desk';
/** After a reload, the previous page may take a moment to release its lock. */
const HANDOVER_MS = 1000;
const MAX_EARLIER_FILES = 8;
const MAX_EARLIER_FILE_BYTES = 200e6;

const NO_WORK: SessionData = { pages: {}, trusted: [], savedAtMs: 0 };

/**
 * One tab's work in the browser's storage. The tab holds a lock on its session, so that no other tab
 * writes there. A new tab takes over the newest session that is free, or else copies the newest one.
 */
export class StoredSession {
  private constructor(
    public key: string,
    public data: SessionData,
  ) {
    sessionStorage.setItem(TAB_KEY, key);
  }

  /** A new tab with a link always starts from a copy, which leaves the earlier work for the next visit. */
  static async open(hasLink: boolean): Promise<StoredSession> {
    const sessions = await readSessions();
    const originals = sessions.filter(([, { isCopy }]) => !isCopy);
    const ownKey = sessionStorage.getItem(TAB_KEY);
    const own = sessions.filter(([key]) => key === ownKey);
    for (const [key, data] of ownKey ? own : hasLink ? [] : originals) {
      // The page that held the lock may have written once more before it closed.
      if (await lock(key, ownKey ? HANDOVER_MS : 0))
        return new StoredSession(key, (await readSession(key)) ?? data);
    }
    const data = (own[0] ?? originals[0])?.[1] ?? NO_WORK;
    // Somebody else's link must ask again before it runs another maker's plugin.
    const session = new StoredSession('', hasLink ? { ...data, trusted: [] } : data);
    await session.fork();
    return session;
  }

  /** Continues in a copy under a new key, and leaves the stored session as it is. */
  async fork(): Promise<void> {
    this.key = newSessionKey();
    await lock(this.key, 0);
    sessionStorage.setItem(TAB_KEY, this.key);
    this.data = { ...this.data, earlierFiles: [], isCopy: true };
    // A reload must show this copy again, whatever the other tab has done since. If the storage is
    // full, only this guarantee is lost.
    await writeSession(this.key, this.data).catch(() => undefined);
  }

  save(changes: Partial<SessionData>): Promise<void> {
    this.data = { ...this.data, ...changes, isCopy: false, savedAtMs: Date.now() };
    return writeSession(this.key, this.data);
  }

  /** Stores the file that is now the source. Without a key, the source is built-in material. */
  async saveFile(fileKey: string | undefined, file: File | undefined): Promise<void> {
    const { fileKey: lastKey, earlierFiles = [] } = this.data;
    const last = lastKey && (await readFile(lastKey));
    let totalBytes = 0;
    const kept = [...(last ? [{ key: lastKey, bytes: last.size }] : []), ...earlierFiles]
      .filter(({ key, bytes }) => key !== fileKey && bytes <= MAX_EARLIER_FILE_BYTES)
      .filter(({ bytes }) => (totalBytes += bytes) <= MAX_EARLIER_FILE_BYTES)
      .slice(0, MAX_EARLIER_FILES);
    // The session names the file first, so that another tab's pruning does not delete it as unneeded.
    await this.save({ fileKey, earlierFiles: kept });
    await pruneDatabase();
    if (fileKey && file) await writeFileIfMissing(fileKey, file);
  }
}

/** Takes a lock for as long as the page lives. Resolves to false if another page has it. */
function lock(name: string, timeoutMs: number): Promise<boolean> {
  const options =
    timeoutMs > 0 ? { signal: AbortSignal.timeout(timeoutMs) } : { ifAvailable: true };
  return new Promise((resolve) => {
    const hold = (granted: Lock | null): Promise<never> | undefined => {
      resolve(granted !== null);
      return granted ? new Promise<never>(() => undefined) : undefined;
    };
    navigator.locks.request(name, options, hold).catch(() => resolve(false));
  });
}
