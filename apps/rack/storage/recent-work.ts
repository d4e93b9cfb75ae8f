import { type RackSettings, readSettings } from '../../formats/settings/settings.ts';
import type { SourceChoice } from '../document/rack-document.ts';
import { readFile, readSessions } from './database.ts';

/** What another tab, open or closed, has stored for a page. */
export interface RecentWork {
  readonly settings: RackSettings;
  readonly file: (SourceChoice & { kind: 'file' }) | undefined;
  readonly trusted: readonly string[];
  readonly savedAtMs: number;
}

/** Newest first. Work that several tabs hold unchanged is listed once. */
export async function listRecentWork(
  pageName: string,
  ownKey: string | undefined,
): Promise<RecentWork[]> {
  const found = new Map<string, RecentWork>();
  for (const [key, { pages, fileKey, trusted, savedAtMs, isCopy }] of await readSessions()) {
    const text = pages[pageName];
    if (key === ownKey || isCopy || !text || found.has(text + fileKey)) continue;
    const settings = readIfPossible(text);
    const name = fileKey && (await readFile(fileKey))?.name;
    const file = name ? ({ kind: 'file', key: fileKey, name } as const) : undefined;
    if (settings) found.set(text + fileKey, { settings, file, trusted, savedAtMs });
  }
  return [...found.values()];
}

/** Settings from a newer release stay in storage, but cannot be offered. */
function readIfPossible(text: string): RackSettings | undefined {
  try {
    return readSettings(text) as RackSettings;
  } catch {
    return undefined;
  }
}
