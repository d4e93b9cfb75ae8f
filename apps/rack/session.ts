import { dequal } from 'dequal';
import type { RackSettings } from '../formats/settings/settings.ts';
import { messageOf } from '../formats/wording.ts';
import { AudioEngine, type FollowResult } from './audio/engine.ts';
import type { Player } from './audio/player.ts';
import type { PluginUnit } from './audio/plugin-unit.ts';
import { type StateWatcher, watchState } from './audio/state-watchers.ts';
import { type Catalogue, type CatalogueEntry, isWebAddress } from './catalogue.ts';
import { type HistoryDirection, DocumentHistory, timelineOf } from './document/history.ts';
import {
  documentFrom,
  findUnit,
  isSameWork,
  type RackDocument,
  settingsFrom,
  withUnit,
} from './document/rack-document.ts';
import { carryStateChange, withValuesFrom } from './document/unit-state.ts';
import { delegateHistory } from './panel-history.ts';
import { builtInSource, type Source, type SourceLibrary, sourceMatches } from './sources/source.ts';

export interface PageContext {
  readonly catalogue: Catalogue;
  /** On a plugin's own page, that plugin. The chain then holds it and nothing else. */
  readonly solo: CatalogueEntry | undefined;
  readonly sources: SourceLibrary;
  /** Asks the user whether to run code from these addresses. */
  askToTrust(urls: readonly string[]): Promise<boolean>;
  /** Called when the user presses Undo or Redo on a plugin's panel. */
  undoOrRedo(direction: HistoryDirection): void;
  redraw(): void;
}

export interface OpenResult extends FollowResult {
  /** The addresses of the plugins that were left out, because the user did not trust them. */
  readonly refused: readonly string[];
}

/**
 * Keeps the history of documents and the audio in step. Changes run one at a time, in the order in
 * which they were asked for, and one that fails leaves both as they were.
 */
export class Session {
  readonly history: DocumentHistory;
  /** Addresses of other makers' plugins that the user has typed or agreed to. */
  readonly trusted = new Set<string>();
  engine!: AudioEngine;
  private readonly watchers = new WeakMap<PluginUnit, StateWatcher>();
  private queue: Promise<unknown> = Promise.resolve();

  /** The chain stays empty until the first call of `load` or `open`. */
  static async start(pageContext: PageContext): Promise<Session> {
    const { catalogue, solo } = pageContext;
    const factory = catalogue.factorySettings(solo);
    const source = builtInSource(factory.source ?? '');
    const session = new Session(pageContext, documentFrom(factory, source.choice));
    session.engine = await AudioEngine.create(catalogue, source, {
      redraw: () => pageContext.redraw(),
      adopt: (unit, signal) => session.adopt(unit, signal),
    });
    return session;
  }

  private constructor(
    readonly pageContext: PageContext,
    document: RackDocument,
  ) {
    this.history = new DocumentHistory(timelineOf(document));
    this.history.addEventListener('change', () => pageContext.redraw());
  }

  get document(): RackDocument {
    return this.history.present;
  }

  get units(): readonly PluginUnit[] {
    return this.engine.graph.chain.units;
  }

  get source(): Source {
    return this.engine.source;
  }

  get player(): Player {
    return this.engine.player;
  }

  /** The present settings, after every change that has been asked for. */
  settings(): Promise<RackSettings> {
    return this.enqueue(async () => settingsFrom(this.document));
  }

  /** Makes one edit. Consecutive edits with the same `gesture` object are one undo step. */
  edit(
    label: string,
    update: (document: RackDocument) => RackDocument,
    gesture?: object,
  ): Promise<void> {
    return this.enqueue(async () => {
      const wanted = update(this.document);
      const { document } = await this.engine.follow(wanted, await this.openSource(wanted));
      this.history.record({ label, document }, gesture);
    });
  }

  /** Merges a partial or whole state into a unit, as one edit. */
  mergeState(label: string, unit: PluginUnit, state: { parameterValues: object }): Promise<void> {
    return this.enqueue(async () => {
      if (!this.units.includes(unit)) return;
      await unit.setState(state);
      const automated = unit.lanes
        .map(({ parameter }) => parameter)
        .filter((id) => !Object.hasOwn(state.parameterValues, id));
      const merged = withValuesFrom(unit.lastReadState, unit.settings.state, automated);
      this.history.record({ label, document: this.withState(unit, merged) });
    });
  }

  /** Replaces the document with one from elsewhere, as one edit. Gives the one that it replaced. */
  open(
    label: string,
    update: (document: RackDocument) => RackDocument,
  ): Promise<OpenResult & { replaced: RackDocument | undefined }> {
    return this.enqueue(async () => {
      const before = this.document;
      const result = await this.followAsFarAsPossible(update(before));
      this.history.record({ label, document: result.document });
      return { ...result, replaced: isSameWork(before, result.document) ? undefined : before };
    });
  }

  /** Makes the audio follow the present document, after the history has been reset. */
  load(): Promise<OpenResult> {
    return this.enqueue(async () => {
      const result = await this.followAsFarAsPossible(this.document);
      this.history.amend(result.document);
      return result;
    });
  }

  /** Undoes or redoes one step. Undefined if there is none. */
  undoOrRedo(direction: HistoryDirection): Promise<(OpenResult & { label: string }) | undefined> {
    return this.enqueue(async () => {
      const step = this.history.peek(direction);
      if (!step) return undefined;
      const result = await this.followAsFarAsPossible(step.document);
      this.history.move(direction, result.document);
      return { ...result, label: step.label };
    });
  }

  /**
   * Before each task, the plugins' own changes are copied into the document, so that the task cannot
   * overwrite them.
   */
  private enqueue<Result>(task: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(async () => {
      for (const unit of this.units) await this.takeChangesOf(unit);
      return task();
    });
    this.queue = result.catch(() => undefined);
    return result;
  }

  private adopt(unit: PluginUnit, signal: AbortSignal): void {
    let isQueued = false;
    const onChange = (): void => {
      if (isQueued) return;
      isQueued = true;
      this.queue = this.queue.then(() => {
        isQueued = false;
        return this.takeChangesOf(unit).catch(reportError);
      });
    };
    this.watchers.set(unit, watchState(unit, onChange, signal));
    if (!unit.foreign)
      delegateHistory(unit.node, this.history, this.pageContext.undoOrRedo, signal);
  }

  private async takeChangesOf(unit: PluginUnit): Promise<void> {
    const { id } = unit;
    const isRunning = this.units.includes(unit);
    const known = findUnit(this.document, id);
    if (!known || (unit.foreign && !isRunning)) return;
    const changes = (await this.watchers.get(unit)?.takeChanges(known.state)) ?? [];
    for (const { state, edit } of changes) {
      if (dequal(state, findUnit(this.document, id)?.state)) continue;
      const document = this.withState(unit, state);
      if (edit) this.history.record({ label: edit.label, document }, edit.gesture);
      else this.history.amend(document, (...documents) => carryStateChange(id, ...documents));
    }
    // The user edited this instance while another was being built to replace it, at a new sample rate.
    if (!isRunning && changes.length > 0) await this.engine.follow(this.document, this.source);
  }

  /** The document with a state that the plugin already has, and so need not be given. */
  private withState(unit: PluginUnit, state: unknown): RackDocument {
    unit.settings = { ...unit.settings, state };
    return withUnit(this.document, unit.id, () => ({ state }));
  }

  private async openSource({ source: choice }: RackDocument): Promise<Source> {
    return sourceMatches(this.source, choice) ? this.source : this.pageContext.sources.open(choice);
  }

  /** Leaves out plugins that the user does not trust, and keeps the source if the new one fails to open. */
  private async followAsFarAsPossible(wanted: RackDocument): Promise<OpenResult> {
    const refused = await this.askAboutPlugins(wanted);
    const chain = wanted.chain.filter(({ plugin }) => !refused.includes(plugin));
    const sourceErrors: string[] = [];
    const source = await this.openSource(wanted).catch((error: unknown) => {
      sourceErrors.push(messageOf(error));
      return this.source;
    });
    // A live input's `choice` is not updated when its channels change, so the wanted one is used.
    const choice = sourceMatches(source, wanted.source) ? wanted.source : source.choice;
    const result = await this.engine.follow({ ...wanted, chain, source: choice }, source);
    return { ...result, refused, warnings: [...sourceErrors, ...result.warnings] };
  }

  /** Gives the addresses that the user refused. */
  private async askAboutPlugins({ chain }: RackDocument): Promise<string[]> {
    const untrusted = [...new Set(chain.map(({ plugin }) => plugin))].filter(
      (plugin) => isWebAddress(plugin) && !this.trusted.has(plugin),
    );
    if (untrusted.length === 0 || !(await this.pageContext.askToTrust(untrusted))) return untrusted;
    for (const url of untrusted) this.trusted.add(url);
    return [];
  }
}
