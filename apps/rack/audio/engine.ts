import { DEFAULT_TEMPO_BPM } from '../../formats/settings/settings.ts';
import { messageOf } from '../../formats/wording.ts';
import type { Catalogue } from '../catalogue.ts';
import type { RackDocument } from '../document/rack-document.ts';
import type { Source } from '../sources/source.ts';
import { LiveGraph } from './live-graph.ts';
import { Player } from './player.ts';
import type { PluginUnit, UnitOwner } from './plugin-unit.ts';

export interface FollowResult {
  /** The document as it now plays: new units have the complete states that their plugins gave. */
  readonly document: RackDocument;
  /** Sentences for the user about any setting that had to be changed or left out. */
  readonly warnings: readonly string[];
}

/** The graph runs at its source's rate, so that it sounds as an export will. */
const sampleRateOf = (source: Source): number =>
  source.kind === 'live' ? source.sampleRateHz : source.buffer.sampleRate;

/** The audio side of a page. It holds none of the user's work, and only plays what the document says. */
export class AudioEngine {
  readonly playback = { loop: true, tempoBpm: DEFAULT_TEMPO_BPM };
  player: Player;

  static async create(
    catalogue: Catalogue,
    source: Source,
    owner: UnitOwner,
  ): Promise<AudioEngine> {
    const graph = await LiveGraph.create(catalogue, sampleRateOf(source), owner);
    return new AudioEngine(catalogue, owner, source, graph);
  }

  private constructor(
    private readonly catalogue: Catalogue,
    private readonly owner: UnitOwner,
    public source: Source,
    public graph: LiveGraph,
  ) {
    this.player = this.newPlayer(source, graph);
  }

  /**
   * Makes the audio match a document, and changes only what differs. `source` is the document's source,
   * opened. Everything that can fail is prepared first, so that an error leaves the audio as it was.
   */
  async follow(wanted: RackDocument, source: Source): Promise<FollowResult> {
    const { units, graph, player } = await this.prepare(wanted, source);
    const isNew = units.map((unit) => !graph.chain.units.includes(unit));
    const chain = units.map((unit, index) => (isNew[index] ? unit.settings : wanted.chain[index]));
    const warnings = units.flatMap((unit, index) => (isNew[index] ? unit.warnings : []));

    graph.chain.arrange(units);
    const updates = units.map((unit, index) =>
      unit.follow(chain[index], () => player.reschedule()),
    );
    const hasNewTempo = wanted.tempoBpm !== this.playback.tempoBpm;
    this.playback.tempoBpm = wanted.tempoBpm;
    if (player !== this.player) this.switchTo(source, graph, player);
    else if (hasNewTempo || isNew.includes(true)) player.refresh();
    if (wanted.source.kind === 'live') player.liveFeed?.chooseInput(wanted.source.input);

    for (const update of await Promise.allSettled(updates))
      if (update.status === 'rejected') warnings.push(messageOf(update.reason));
    return { document: { ...wanted, chain }, warnings };
  }

  private async prepare(
    wanted: RackDocument,
    source: Source,
  ): Promise<{ units: PluginUnit[]; graph: LiveGraph; player: Player }> {
    let { graph, player } = this;
    try {
      if (sampleRateOf(source) !== graph.context.sampleRate)
        graph = await LiveGraph.create(this.catalogue, sampleRateOf(source), this.owner);
      if (source !== this.source) player = this.newPlayer(source, graph);
      return { units: await graph.chain.prepare(wanted.chain), graph, player };
    } catch (error) {
      if (player !== this.player) player.close();
      if (graph !== this.graph) graph.close();
      if (source !== this.source && source.kind === 'live') source.close();
      throw error;
    }
  }

  private switchTo(source: Source, graph: LiveGraph, player: Player): void {
    // A live input waits for Play, so that the user sees the warning about feedback first.
    const playsOn = this.player.playing && source.kind !== 'live';
    this.player.close();
    if (this.source.kind === 'live') this.source.close();
    if (graph !== this.graph) this.graph.close();
    this.source = source;
    this.graph = graph;
    this.player = player;
    if (source.kind === 'live') source.addEventListener('change', () => this.owner.redraw());
    if (playsOn) player.play();
  }

  private newPlayer(source: Source, { context, chain }: LiveGraph): Player {
    return new Player(context, chain, source, this.playback, () => this.owner.redraw());
  }
}
