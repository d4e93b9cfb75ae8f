/**
 * The pages' IndexedDB store. Each tab's session is under `desk/ID`, its undo history for a page under
 * `history/ID/PAGE`, and each audio file under `file/ID`.
 */
import { createStore, del, get, getMany, keys, set } from 'idb-keyval';
import type { Timeline } from '../document/history.ts';

/** Raise a version only together with a migration and a fixture in test/fixtures/states/. */
const SESSION_VERSION = 1;
const HISTORY_VERSION = 1;
const MAX_SESSIONS = 8;

export interface SessionData {
  /** The text of the settings, by the name of their page. */
  readonly pages: Readonly<Record<string, string>>;
  /** The addresses of other makers' plugins that the user has agreed to. */
  readonly trusted: readonly string[];
  /** The key of the audio file that is the source. */
  readonly fileKey?: string;
  /** Files that were the source before, newest first. They are kept so that undo can reopen them. */
  readonly earlierFiles?: readonly { readonly key: string; readonly bytes: number }[];
  /** True while the session is only an unchanged copy of another tab's. */
  readonly isCopy?: boolean;
  readonly savedAtMs: number;
}

type SessionRecord = SessionData & { readonly version: number };
export type SessionEntry = readonly [key: string, data: SessionData];

const store = createStore('outboard', 'work');
const historyPrefix = (sessionKey: string): string => `${sessionKey.replace('desk', 'history')}/`;

export const newSessionKey = (): string => `desk/${crypto.randomUUID()}`;

/** The sessions in a format that this release reads, newest first. */
export async function readSessions(): Promise<SessionEntry[]> {
  return (await readRecords()).filter(([, { version }]) => version === SESSION_VERSION);
}

export const readSession = (key: string): Promise<SessionData | undefined> => get(key, store);

export const writeSession = (key: string, data: SessionData): Promise<void> =>
  set(key, { ...data, version: SESSION_VERSION }, store);

export async function readHistory(sessionKey: string, page: string): Promise<Timeline | undefined> {
  const { version, steps, index } = (await get(historyPrefix(sessionKey) + page, store)) ?? {};
  return version === HISTORY_VERSION && steps?.[index] ? { steps, index } : undefined;
}

/** IndexedDB stores an object that several documents share only once, so a long history stays small. */
export const writeHistory = (sessionKey: string, page: string, timeline: Timeline): Promise<void> =>
  set(historyPrefix(sessionKey) + page, { ...timeline, version: HISTORY_VERSION }, store);

export const readFile = (key: string): Promise<File | undefined> => get<File>(key, store);

export async function writeFileIfMissing(key: string, file: File): Promise<void> {
  if (!(await keysUnder('file/')).includes(key)) await set(key, file, store);
}

/** Deletes the oldest sessions of closed tabs, and the histories and files that no session needs. */
export async function pruneDatabase(): Promise<void> {
  // Another tab writes its session before its history and file, so these are listed first.
  const [files, histories] = [await keysUnder('file/'), await keysUnder('history/')];
  const records = await readRecords();
  const { held = [] } = await navigator.locks.query();
  // Copies are counted apart, so that opening new tabs never pushes out real work.
  const expired = [true, false]
    .flatMap((copies) =>
      records.filter(([, { isCopy = false }]) => isCopy === copies).slice(MAX_SESSIONS),
    )
    .filter(
      ([key, { version }]) => version === SESSION_VERSION && !held.some((l) => l.name === key),
    );
  const kept = records.filter((record) => !expired.includes(record));
  const keptFiles = kept.flatMap(([, { fileKey, earlierFiles = [] }]) => [
    fileKey,
    ...earlierFiles.map(({ key }) => key),
  ]);
  const unneeded = [
    ...expired.map(([key]) => key),
    ...files.filter((key) => !keptFiles.includes(key)),
    ...histories.filter((key) => !kept.some(([owner]) => key.startsWith(historyPrefix(owner)))),
  ];
  await Promise.all(unneeded.map((key) => del(key, store)));
}

async function keysUnder(prefix: string): Promise<string[]> {
  return (await keys<string>(store)).filter((key) => key.startsWith(prefix));
}

async function readRecords(): Promise<(readonly [string, SessionRecord])[]> {
  const names = await keysUnder('desk/');
  return (await getMany<SessionRecord>(names, store))
    .flatMap((record, index) => (record ? [[names[index], record] as const] : []))
    .sort(([, a], [, b]) => b.savedAtMs - a.savedAtMs);
}
