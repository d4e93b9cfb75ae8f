import { DEFAULT_TEMPO_BPM, type RackSettings } from '../formats/settings/settings.ts';

/** An entry of plugins.json. Its paths are relative to that file. */
export interface CatalogueEntry {
  readonly identifier: string;
  readonly name: string;
  readonly description: string;
  readonly thumbnail: string;
  readonly path: string;
  readonly demoSource: string;
  /** The state in which the pages start this plugin. */
  readonly openingState?: unknown;
}

/** An entry of chains.json. */
export interface NamedSettings extends RackSettings {
  readonly name: string;
}

/** The plugins that are served beside the page. Only these load without asking the user. */
export class Catalogue {
  private constructor(
    readonly entries: readonly CatalogueEntry[],
    readonly chains: readonly NamedSettings[],
    private readonly base: URL,
  ) {}

  static async load(base: URL): Promise<Catalogue> {
    const read = async <Json>(path: string): Promise<Json> => {
      const response = await fetch(new URL(path, base));
      if (!response.ok) throw new Error(`${response.url} is missing (HTTP ${response.status}).`);
      return response.json();
    };
    const lists = [
      read<CatalogueEntry[]>('plugins.json'),
      read<NamedSettings[]>('rack/chains.json'),
    ] as const;
    return new Catalogue(...(await Promise.all(lists)), base);
  }

  /** What a page shows before the user has done anything. Without `solo`, the page is the rack. */
  factorySettings(solo: CatalogueEntry | undefined): RackSettings {
    if (!solo) return this.chains[0];
    const chain = [{ plugin: solo.identifier, state: solo.openingState }];
    return { tempoBpm: DEFAULT_TEMPO_BPM, source: solo.demoSource, chain };
  }

  find(identifier: string): CatalogueEntry | undefined {
    return this.entries.find((entry) => entry.identifier === identifier);
  }

  /** The short name of one of our plugins, or the address of another maker's. */
  nameOf(plugin: string): string {
    const entry = this.find(plugin);
    return entry ? shortName(entry) : plugin;
  }

  urlOf(path: string): string {
    return new URL(path, this.base).href;
  }

  /** The address of a plugin's module, given a catalogue identifier or a web address. */
  moduleUrl(plugin: string): string {
    const entry = this.find(plugin);
    if (entry) return this.urlOf(entry.path);
    if (isWebAddress(plugin)) return plugin;
    throw new Error(`"${plugin}" is neither an effect of this rack nor an http or https address.`);
  }
}

export const shortName = ({ name }: { name: string }): string => name.replace(/^Outboard /, '');

export function isWebAddress(text: string): boolean {
  // Safari 16.4 has no URL.canParse.
  try {
    return /^https?:\/\//i.test(text) && new URL(text).host !== '';
  } catch {
    return false;
  }
}
