import { createStore, del, get, getMany, keys, set } from 'idb-keyval';

/** Raise it only together with a migration, and a fixture in test/fixtures/states/. */
const VERSION = 1;
const MAX_SESSIONS = 8;
const TAB_KEY = 'outboard.desk';
/** After a reload, the page before may take a moment to let go of its lock. */
const HANDOVER_MS = 1000;

export interface SessionData {
  /** The text of each page's settings. */
  readonly pages: Readonly<Record<string, string>>;
  /** The addresses of other makers' plugins that the user has agreed to. */
  readonly trusted: readonly string[];
  /** Where the audio file is kept. */
  readonly fileKey?: string;
}

interface SessionRecord extends SessionData {
  readonly version: number;
  readonly savedAtMs: number;
}

const NO_WORK: SessionData = { pages: {}, trusted: [] };
const store = createStore('outboard', 'work');
const newKey = (kind: 'desk' | 'file'): string => `${kind}/${crypto.randomUUID()}`;

/**
 * One tab's work, in the browser's storage. A tab holds a lock on its desk, so no other writes there.
 * A new tab takes over the latest desk that is free, or else starts from a copy of the latest.
 */
export class StoredSession {
  private constructor(
    private key: string,
    public work: SessionData,
  ) {}

  /** A tab that was opened for a link takes over no desk, since the link would replace what is on it. */
  static async open(isForLink: boolean): Promise<StoredSession> {
    const desks = await storedSessions();
    const usable = desks.filter(([, { version }]) => version === VERSION);
    const ownKey = sessionStorage.getItem(TAB_KEY);
    const own = usable.filter(([key]) => key === ownKey);
    for (const [key, work] of ownKey ? own : isForLink ? [] : usable) {
      if (await lock(key, ownKey ? HANDOVER_MS : 0)) return new StoredSession(key, work).claim();
    }
    const work = (own[0] ?? usable[0])?.[1] ?? NO_WORK;
    // Somebody else's link asks again before it runs anything.
    return new StoredSession('', isForLink ? { ...work, trusted: [] } : work).moveAside();
  }

  /** Goes on under a new key, and leaves what is stored as it is. */
  async moveAside(): Promise<StoredSession> {
    this.key = newKey('desk');
    await lock(this.key, 0);
    return this.claim();
  }

  async file(): Promise<File | undefined> {
    return this.work.fileKey ? get<File>(this.work.fileKey, store) : undefined;
  }

  async keep(changes: Partial<SessionData>): Promise<void> {
    this.work = { ...this.work, ...changes };
    await set(this.key, { ...this.work, version: VERSION, savedAtMs: Date.now() }, store);
  }

  async keepFile(file: File | undefined): Promise<void> {
    const fileKey = file && newKey('file');
    // The desk names it first, so that another tab's tidying does not take it for a stray.
    await this.keep({ fileKey });
    await pruneStorage();
    if (fileKey) await set(fileKey, file, store);
  }

  private claim(): StoredSession {
    sessionStorage.setItem(TAB_KEY, this.key);
    return this;
  }
}

async function keysOf(kind: 'desk' | 'file'): Promise<string[]> {
  return (await keys<string>(store)).filter((key) => key.startsWith(`${kind}/`));
}

/** The latest first. */
async function storedSessions(): Promise<[string, SessionRecord][]> {
  const names = await keysOf('desk');
  return (await getMany<SessionRecord>(names, store))
    .flatMap((stored, index): [string, SessionRecord][] => (stored ? [[names[index], stored]] : []))
    .sort(([, a], [, b]) => b.savedAtMs - a.savedAtMs);
}

/** Takes a lock for as long as the page lives. False if another page has it. */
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

/** Deletes the oldest desks of closed tabs, and the files that no desk names. */
export async function pruneStorage(): Promise<void> {
  const files = await keysOf('file');
  const desks = await storedSessions();
  const { held = [] } = await navigator.locks.query();
  const isOld = ([key, { version }]: [string, SessionRecord], index: number): boolean =>
    index >= MAX_SESSIONS && version === VERSION && !held.some(({ name }) => name === key);
  const named = desks
    .filter((desk, index) => !isOld(desk, index))
    .map(([, { fileKey }]) => fileKey);
  const strays = [
    ...desks.filter(isOld).map(([key]) => key),
    ...files.filter((key) => !named.includes(key)),
  ];
  await Promise.all(strays.map((key) => del(key, store)));
}
