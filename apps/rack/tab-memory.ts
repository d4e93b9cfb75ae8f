import {
  type BareState,
  readSettings,
  type Settings,
  writeSettings,
} from '../formats/settings/settings.ts';

/** Holds a page's settings while its tab is open, so that a reload or a visit elsewhere loses none. */
export class TabMemory {
  private lastText: string | undefined;

  constructor(private readonly key: string) {}

  recall(): Settings | BareState | undefined {
    try {
      const text = sessionStorage.getItem(this.key);
      return text === null ? undefined : readSettings(text);
    } catch {
      // The browser has storage switched off.
      return undefined;
    }
  }

  /** True if they differ from those that it was last given. */
  keep(settings: Settings): boolean {
    const [former, text] = [this.lastText, writeSettings(settings)];
    if (text === former) return false;
    this.lastText = text;
    try {
      sessionStorage.setItem(this.key, text);
    } catch {
      // Storage is off or full. Save and Copy link still work.
    }
    return former !== undefined;
  }
}
