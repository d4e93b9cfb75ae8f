import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { query, state } from 'lit/decorators.js';
import '../../gui/plot/decay-plot.ts';
import type { Decay, DecayPlot } from '../../gui/plot/decay-plot.ts';
import '../../gui/plot/decay-time-plot.ts';
import type { DecayTimePlot } from '../../gui/plot/decay-time-plot.ts';
import '../../gui/plot/scene.ts';
import type { Scene, SceneContent } from '../../gui/plot/scene.ts';
import type { IdOf, ParameterSet } from '../../shared-dsp/src/declaration/parameter.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { type ControlOptions, EffectPanel } from '../panel/effect-panel.ts';
import { MatchController } from './match-controller.ts';
import { reverbStyles } from './reverb-styles.ts';

const GRAPHS = {
  Decay: 'The decay time at each frequency. After Match, the dots are those of the real space.',
  Impulse: 'What follows a click: the gap, the first echoes, and the tail in each band.',
};
type GraphName = keyof typeof GRAPHS;

/** The scene's gradients are painted on the main thread, so under automation they are renewed only this often. */
const AUTOMATED_SCENE_MS = 1000;
const FILE_TYPES = 'audio/*,.wav,.aif,.aiff,.aifc,.flac,.amb,.irs';

const holdsFiles = (event: DragEvent): boolean =>
  event.dataTransfer?.types.includes('Files') ?? false;

/** The face that both reverbs share: a scene with Mix, Decay and Size, two graphs, and Match. */
export abstract class ReverbPanel<Set extends ParameterSet> extends EffectPanel<Set> {
  static override styles: CSSResultGroup = [EffectPanel.styles, reverbStyles];

  @state() private chosenGraph: GraphName = 'Decay';
  @state() private isDropTarget = false;
  @query('.scene') private scene!: Scene | null;
  @query('.decay-times') private decayTimePlot!: DecayTimePlot | null;
  @query('.impulse') private impulsePlot!: DecayPlot | null;
  @query('[type=file]') private fileInput!: HTMLInputElement;
  private sceneShownAtMs = 0;
  private matcher: MatchController | undefined;

  protected abstract readonly decayId: IdOf<Set>;
  /** The kernel's query for the decay time at a frequency. */
  protected abstract readonly decayQuery: string;

  protected abstract sceneContent(ask: KernelQuery): SceneContent;
  protected abstract impulseOutline(ask: KernelQuery): Decay;
  /** The tooltip of the scene, and what the tooltip of Size adds. */
  protected abstract tips(): { scene: string; size?: string };
  protected abstract firstPage(): TemplateResult;
  protected abstract morePage(): TemplateResult;

  /** A frozen reverb takes nothing in and keeps its lengths, so most controls then have no effect. */
  protected get isFrozen(): boolean {
    return this.values.freeze === 1;
  }

  /** A secondary knob. Unless `options` say otherwise, it is dimmed while the reverb is frozen. */
  protected knob(id: IdOf<Set>, options?: ControlOptions): TemplateResult {
    return this.control(id, { size: 'small', dimmed: this.isFrozen, ...options });
  }

  protected override renderCompact(): TemplateResult {
    return this.renderFace(nothing);
  }

  protected renderBody(): TemplateResult {
    const pages = this.pages(this.firstPage(), () => this.morePage());
    return this.renderFace(
      html`${this.renderGraphs()}
        <div class="pages">${pages}</div>`,
    );
  }

  protected override drawValues(): void {
    const { scene, decayTimePlot, impulsePlot } = this;
    const ask = this.kernelAt();
    const isAutomated = this.isMoving && this.monitor.automated.length > 0;
    const isDue = performance.now() >= this.sceneShownAtMs + AUTOMATED_SCENE_MS;
    if (!isAutomated || isDue || !scene?.hasUpdated) {
      this.sceneShownAtMs = performance.now();
      scene?.show(this.sceneContent(ask));
    }
    const highestHz = 0.49 * this.sampleRateHz;
    decayTimePlot?.showDecay((hz) => ask(this.decayQuery, Math.min(hz, highestHz)), this.isMoving);
    if (impulsePlot) impulsePlot.decay = this.impulseOutline(ask);
  }

  private renderFace(details: TemplateResult | typeof nothing): TemplateResult {
    const tips = this.tips();
    const dimmed = this.isFrozen;
    return html`<div
      class="reverb"
      @dragenter=${this.onDragOver}
      @dragover=${this.onDragOver}
      @dragleave=${this.onDragLeave}
      @drop=${this.onDrop}
    >
      <div class="hero">
        <ob-scene class="scene" role="img" data-tip=${tips.scene}></ob-scene>
        <div class="hero-knobs">
          ${this.control('mix', { size: 'large' })}
          ${this.control(this.decayId, { size: 'huge', caption: 'Decay', dimmed })}
          ${this.control('size', { size: 'large', tip: tips.size, dimmed })}
        </div>
      </div>
      ${details}
      ${this.isDropTarget ? html`<div class="drop-hint">Drop an impulse response to match it</div>` : nothing}
    </div>`;
  }

  private renderGraphs(): TemplateResult {
    const { matchedSpace } = this.editor;
    const isLarge = this.layout === 'large';
    const shows = (name: GraphName): boolean => isLarge || name === this.chosenGraph;
    const tabs = (Object.keys(GRAPHS) as GraphName[]).map(
      (name) =>
        html`<button
          class="tab"
          aria-label="${name} graph"
          aria-pressed=${name === this.chosenGraph}
          data-tip=${GRAPHS[name]}
          @click=${() => (this.chosenGraph = name)}
        >
          ${name}
        </button>`,
    );
    const title = (name: GraphName): TemplateResult =>
      html`<span class="group-title" data-tip=${GRAPHS[name]}>${name}</span>`;
    const decayTimes = html`<ob-decay-time-plot
      class="picture decay-times"
      .measured=${matchedSpace?.decays}
    ></ob-decay-time-plot>`;
    return html`<div class="graphs">
      <div class="graph-bar">${isLarge ? title('Decay') : tabs}${this.renderMatchButtons()}</div>
      ${shows('Decay') ? decayTimes : nothing}
      ${isLarge ? html`<div class="graph-bar">${title('Impulse')}</div>` : nothing}
      ${shows('Impulse') ? html`<ob-decay-plot class="picture impulse"></ob-decay-plot>` : nothing}
    </div>`;
  }

  private renderMatchButtons(): TemplateResult {
    const name = this.editor.matchedSpace?.name;
    const space = html`<button
      class="space"
      aria-label="Remove the measured times of ${name}"
      data-tip="The dots are the decay times of “${name}”. Press to remove them."
      @click=${this.forgetSpace}
    >
      <span>${name}</span>×
    </button>`;
    return html`<span class="spacer"></span>${name === undefined ? nothing : space}
      <button
        class="match"
        data-tip="Sets the reverb to sound like a real space. Choose its impulse response, or drop the file on the panel."
        @click=${() => this.fileInput.click()}
      >
        Match…
      </button>
      <input type="file" accept=${FILE_TYPES} hidden @change=${this.onFileChosen} />`;
  }

  private forgetSpace(): void {
    this.renderRoot.querySelector<HTMLElement>('.match')?.focus();
    this.editor.forgetMatchedSpace();
  }

  private match(files: readonly File[]): void {
    if (files.length > 1)
      return this.showMessage({ text: 'Match takes one file at a time.', isFault: true });
    if (files.length === 0) return;
    this.chosenGraph = 'Decay';
    this.matcher ??= new MatchController(this.editor, (message) => this.showMessage(message));
    void this.matcher.match(files[0]);
  }

  private onFileChosen(): void {
    this.match([...(this.fileInput.files ?? [])]);
    // Otherwise the same file could not be chosen twice in a row.
    this.fileInput.value = '';
  }

  /** A host may open files that are dropped on its page, so these events stop here. */
  private onDragOver(event: DragEvent): void {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    this.isDropTarget = true;
  }

  private onDragLeave({ currentTarget, relatedTarget }: DragEvent): void {
    if (!(currentTarget as Node).contains(relatedTarget as Node | null)) this.isDropTarget = false;
  }

  private onDrop(event: DragEvent): void {
    if (!holdsFiles(event)) return;
    event.preventDefault();
    event.stopPropagation();
    this.isDropTarget = false;
    this.match([...(event.dataTransfer?.files ?? [])]);
  }
}
