import { Player } from './audio/player.ts';
import { LiveGraph } from './audio/live-graph.ts';
import type { Host, PluginUnit } from './audio/plugin-unit.ts';
import { type Catalogue, type CatalogueEntry, isWebAddress } from './catalogue.ts';
import {
  settingsWarnings,
  unknownFieldWarnings,
  fitsParameters,
} from '../formats/settings/warnings.ts';
import {
  type BareState,
  DEFAULT_TEMPO_BPM,
  MAX_UNITS,
  type RackSettings,
  type UnitSettings,
} from '../formats/settings/settings.ts';
import { BUILT_IN, builtInSource, closeSource, type Source } from './sources/source.ts';

export interface PageContext {
  readonly catalogue: Catalogue;
  /** On a plugin's own page, that plugin; the chain is then fixed. */
  readonly solo: CatalogueEntry | undefined;
  /** Asks the user whether to run code from these addresses. */
  askToTrust(urls: readonly string[]): Promise<boolean>;
  readonly onChange: Host['onChange'];
}

export interface RestoreResult {
  /** The addresses that were left out because the user did not trust them. */
  readonly refused: readonly string[];
  /** What else could not be taken as it was, in sentences. */
  readonly warnings: readonly string[];
}

/** What is on a page. Whatever can fail is made ready first, so that an error changes nothing. */
export class Session {
  readonly playback = { loop: true, tempoBpm: DEFAULT_TEMPO_BPM };
  player: Player;
  /** Addresses that the user has typed or agreed to. */
  readonly trusted = new Set<string>();

  static async start(pageContext: PageContext): Promise<Session> {
    const { catalogue, solo, onChange } = pageContext;
    const { source: name = '', chain } = catalogue.openingSettings(solo);
    const source = builtInSource(name);
    return new Session(
      pageContext,
      source,
      await LiveGraph.create(catalogue, source, chain, onChange),
    );
  }

  private constructor(
    readonly pageContext: PageContext,
    public source: Source,
    public stage: LiveGraph,
  ) {
    this.player = this.newPlayer();
  }

  get units(): readonly PluginUnit[] {
    return this.stage.chain.units;
  }

  async settings(
    ask = (unit: PluginUnit): Promise<UnitSettings> => unit.settings(),
  ): Promise<RackSettings> {
    const chain = await Promise.all(this.units.map((unit) => ask(unit)));
    const source = this.source.kind === 'built-in' ? this.source.name : undefined;
    return { tempoBpm: this.playback.tempoBpm, source, chain };
  }

  async useSource(source: Source): Promise<void> {
    try {
      const stage = this.stage.suits(source)
        ? this.stage
        : await this.newStage(source, (await this.settings()).chain);
      this.switchTo(source, stage);
    } catch (error) {
      closeSource(source);
      throw error;
    }
  }

  /** Adds a plugin that the user chose, typed or had removed. */
  async add(settings: UnitSettings, index?: number): Promise<PluginUnit> {
    if (this.units.length >= MAX_UNITS)
      throw new Error(`A chain holds at most ${MAX_UNITS} plugins.`);
    const unit = await this.stage.chain.add(settings, index);
    if (unit.foreign) this.trusted.add(settings.plugin);
    await unit.openPanel();
    this.player.refresh();
    return unit;
  }

  /** Without `wanted`, the user's own file or input stays the source. */
  async restore(saved: RackSettings | BareState, wanted?: Source): Promise<RestoreResult> {
    if ('parameterValues' in saved) {
      const { node, plugin, name, parameters } = this.unitFor(saved);
      await node.setState(saved);
      return {
        refused: [],
        warnings: settingsWarnings({ plugin, state: saved }, name, parameters),
      };
    }
    this.checkFits(saved.chain);
    const plugins = new Set(saved.chain.map(({ plugin }) => plugin));
    const untrusted = [...plugins].filter(
      (plugin) => isWebAddress(plugin) && !this.trusted.has(plugin),
    );
    if (untrusted.length > 0 && (await this.pageContext.askToTrust(untrusted))) {
      for (const url of untrusted) this.trusted.add(url);
    }
    const refused = untrusted.filter((url) => !this.trusted.has(url));
    const chain = saved.chain.filter(({ plugin }) => !refused.includes(plugin));

    const { source: name = '' } = saved;
    const followsSettings = this.source.kind === 'built-in' && BUILT_IN.has(name);
    const source = wanted ?? (followsSettings ? builtInSource(name) : this.source);
    const stage = await this.newStage(source, chain);
    this.playback.tempoBpm = saved.tempoBpm;
    this.switchTo(source, stage);
    return {
      refused,
      warnings: [...unknownFieldWarnings(saved), ...this.units.flatMap((unit) => unit.warnings)],
    };
  }

  private checkFits(chain: readonly UnitSettings[]): void {
    const { solo, catalogue } = this.pageContext;
    if (!solo || (chain.length === 1 && chain[0].plugin === solo.identifier)) return;
    const names = chain.map(({ plugin }) => catalogue.find(plugin)?.name ?? plugin).join(', ');
    throw new Error(
      `These settings are for ${names || 'an empty rack'}, not ${solo.name}. The rack opens them.`,
    );
  }

  private unitFor(state: BareState): PluginUnit {
    const unit = this.units.find(({ parameters }) => fitsParameters(state, parameters));
    if (unit) return unit;
    const ids = Object.keys(state.parameterValues);
    const unknown = ids.filter((id) => !this.units.some(({ parameters }) => parameters.has(id)));
    const detail = unknown.length > 0 ? `: nothing here has ${unknown.slice(0, 3).join(', ')}` : '';
    throw new Error(`This state is for another plugin${detail}.`);
  }

  private switchTo(source: Source, stage: LiveGraph): void {
    // The live input waits for Play, so that the warning about feedback is seen first.
    const resume = this.player.playing && (source.kind !== 'live' || source === this.source);
    this.player.close();
    if (source !== this.source) closeSource(this.source);
    if (stage !== this.stage) this.stage.close();
    this.source = source;
    this.stage = stage;
    this.player = this.newPlayer();
    if (resume) this.player.play();
  }

  private newStage(source: Source, chain: readonly UnitSettings[]): Promise<LiveGraph> {
    const { catalogue, onChange } = this.pageContext;
    return LiveGraph.create(catalogue, source, chain, onChange);
  }

  private newPlayer(): Player {
    const { context, chain } = this.stage;
    return new Player(context, chain, this.source, this.playback, () =>
      this.pageContext.onChange('page'),
    );
  }
}
