import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { query, state } from 'lit/decorators.js';
import { Memo } from '../../gui/memo.ts';
import type { Menu } from '../../gui/panel/menu.ts';
import '../../gui/plot/handle-plot.ts';
import type { Handle, HandleMove, HandlePlot, HandleTurn } from '../../gui/plot/handle-plot.ts';
import { LiveSpectrum } from '../../gui/plot/live-spectrum.ts';
import type { Curve } from '../../gui/plot/plot.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';
import type { IdOf } from '../../shared-dsp/src/declaration/parameter.ts';
import { type ControlOptions, EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { filterStyles } from './panel-styles.ts';
import { parameters, RESPONSES, SYNC_LENGTHS } from './parameters.ts';
import { GAIN_AXIS, liveCurve, restingCurve } from './response-curves.ts';

const Q_PER_WHEEL_NOTCH = 2 ** (1 / 6);
/** A finer sweep would move the curve by a fraction of a pixel. */
const SWEEP_STEPS_PER_OCTAVE = 200;
const HANDLE_LABEL = 'Cutoff and Q';
const HANDLE_HINT = 'Drag for cutoff and Q. Double-click to reset.';
const NO_TEMPO = 'No tempo from the host: 120 BPM';

const toVisibleSteps = (octaves = 0): number =>
  Math.round(octaves * SWEEP_STEPS_PER_OCTAVE) / SWEEP_STEPS_PER_OCTAVE;

const shortResponseName = (index: number): string => RESPONSES[index].replace(' pass', '');

/** A wide response curve above a large Cutoff knob, with what moves the cutoff at its sides. */
export class SvfPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [EffectPanel.styles, filterStyles];

  @query('.picture') private plot!: HandlePlot | null;
  /** True once the kernel has reported that the host sends no transport. */
  @state() private lacksTransport = false;
  private readonly spectrum = new LiveSpectrum({ look: 'solid', opacity: 0.5 });
  /** How far the LFO and the envelope have moved each side's cutoff. */
  private leftOctaves = 0;
  private rightOctaves = 0;
  private readonly restingCurves = new Memo<Curve[]>();
  private readonly liveCurves = new Memo<Curve[]>();
  private readonly handles = new Memo<Handle[]>();

  protected override onActivity({ output, readings }: Activity): void {
    this.lacksTransport = readings.hasTransport === 0;
    this.leftOctaves = toVisibleSteps(readings.sweepOctaves);
    this.rightOctaves = toVisibleSteps(readings.rightSweepOctaves);
    if (this.layout !== 'compact') this.spectrum.follow(output);
    this.drawValues();
  }

  protected override drawValues(): void {
    const { plot, values, leftOctaves, rightOctaves, restingHz } = this;
    if (!plot) return;
    const isModulated = values.lfoDepth !== 0 || values.envDepth !== 0;
    const curves = [
      ...(this.layout === 'compact' ? [] : [this.spectrum.curve]),
      ...this.restingCurves.get([values], () =>
        isModulated ? [restingCurve(this.kernelAt(), restingHz)] : [],
      ),
      ...this.liveCurves.get([values, leftOctaves, rightOctaves], () => this.makeLiveCurves()),
    ];
    const isSame = curves.length === plot.curves.length;
    if (!isSame || curves.some((curve, i) => curve !== plot.curves[i])) plot.curves = curves;
    plot.handles = this.handles.get([restingHz, values.q, values.input], () => [this.makeHandle()]);
  }

  /** The plot's one handle is the only element of this face that has a menu of its own. */
  protected override menuFor(): Menu {
    const items = (['cutoff', 'q', 'response', 'slope'] as const).map((id) =>
      this.parameterItem(id),
    );
    const reset = { label: 'Reset', run: () => this.onHandleClear() };
    return { title: HANDLE_LABEL, description: HANDLE_HINT, items: [reset, ...items] };
  }

  protected renderCompact(): TemplateResult {
    return html`${this.renderPlot()}
    ${this.control('response', { segmented: true, format: shortResponseName })}
    ${this.renderMainKnobs()}`;
  }

  protected renderBody(): TemplateResult {
    const lacksTempo = this.isSynced && this.lacksTransport;
    return html`
      <div class="display">
        <div class="modes">
          ${this.control('response', { segmented: true, format: shortResponseName })}
          ${this.control('slope', { segmented: true })}
        </div>
        ${this.renderPlot()}
        <p class="transport" role="status">${lacksTempo ? NO_TEMPO : nothing}</p>
      </div>
      <div class="row desk">
        ${this.renderMainKnobs()}
        ${
          this.showsAllPages
            ? this.renderAllGroups()
            : this.pages(this.renderFirstPage(), () => this.renderMorePage())
        }
      </div>
    `;
  }

  private renderPlot(): TemplateResult {
    return html`<ob-handle-plot
      class="picture"
      label="The filter's response over the spectrum of its output"
      hint=${HANDLE_HINT}
      menus
      .yAxis=${GAIN_AXIS}
      @handle-move=${this.onHandleMove}
      @handle-turn=${this.onHandleTurn}
      @handle-clear=${this.onHandleClear}
    ></ob-handle-plot>`;
  }

  private renderMainKnobs(): TemplateResult {
    return html`<div class="knobs">
      ${this.control('q', { size: 'large' })} ${this.control('cutoff', { size: 'huge' })}
      ${this.control('drive', { size: 'large' })}
    </div>`;
  }

  private renderFirstPage(): TemplateResult {
    return html`<div class="side left">${this.group('LFO', ...this.lfoControls())}</div>
      <div class="side">
        ${this.group('', this.knob('sweep'), this.knob('envDepth', { caption: 'Envelope' }))}
        ${this.group('', this.knob('mix'), this.knob('output'))}
      </div>`;
  }

  private renderMorePage(): TemplateResult {
    return html`<div class="side left">
        ${this.group('LFO', this.spreadKnob({ inline: true }))}
        ${this.group('Envelope', ...this.envelopeTimeKnobs())}
      </div>
      <div class="side">
        ${this.group('Input and model', this.knob('input'), ...this.modelControls())}
      </div>`;
  }

  private renderAllGroups(): TemplateResult {
    const depth = this.knob('envDepth', { caption: 'Depth' });
    return html`<div class="side left wide">
        ${this.group('LFO', ...this.lfoControls(this.spreadKnob()))}
      </div>
      <div class="side left">${this.group('Envelope', depth, ...this.envelopeTimeKnobs())}</div>
      <div class="side">
        ${this.group('Sweep and level', ...(['sweep', 'input', 'mix', 'output'] as const).map((id) => this.knob(id)))}
      </div>
      <div class="side">${this.group('Character', ...this.modelControls())}</div>`;
  }

  private lfoControls(...extraKnobs: TemplateResult[]): TemplateResult[] {
    const dimmed = this.isLfoStill;
    return [
      this.knob('lfoDepth', { caption: 'Depth' }),
      this.knob('lfoRate', { caption: 'Rate', dimmed: dimmed || this.isSynced }),
      ...extraKnobs,
      html`<div class="menus">
        ${this.control('lfoSync', { caption: 'Sync', dimmed })}
        ${this.control('lfoShape', { caption: 'Shape', dimmed })}
      </div>`,
    ];
  }

  private spreadKnob(options?: ControlOptions): TemplateResult {
    return this.knob('lfoSpread', { caption: 'Spread', dimmed: this.isLfoStill, ...options });
  }

  private envelopeTimeKnobs(): TemplateResult[] {
    const dimmed = this.derive(({ envDepth }) => envDepth === 0);
    return [
      this.knob('envAttack', { caption: 'Attack', dimmed }),
      this.knob('envRelease', { caption: 'Release', dimmed }),
    ];
  }

  private modelControls(): TemplateResult[] {
    return [this.control('model'), this.control('oversampling', { segmented: true })];
  }

  private knob(id: IdOf<typeof parameters>, options?: ControlOptions): TemplateResult {
    return this.control(id, { size: 'small', ...options });
  }

  private get isSynced(): boolean {
    return SYNC_LENGTHS[this.values.lfoSync] !== 'Off';
  }

  private get isLfoStill(): boolean {
    return this.derive(({ lfoDepth }) => lfoDepth === 0);
  }

  /** The cutoff before the LFO and the envelope move it. */
  private get restingHz(): number {
    return this.values.cutoff * 2 ** this.values.sweep;
  }

  private makeLiveCurves(): Curve[] {
    const ask = this.kernelAt();
    const leftHz = this.restingHz * 2 ** this.leftOctaves;
    const rightHz = this.restingHz * 2 ** this.rightOctaves;
    const sidesDiffer = this.values.lfoDepth > 0 && this.values.lfoSpread > 0;
    return sidesDiffer
      ? [liveCurve(ask, leftHz, 'Left'), liveCurve(ask, rightHz, 'Right')]
      : [liveCurve(ask, leftHz)];
  }

  /** The handle sits on the resonance, which is Q times as high as the input level. */
  private makeHandle(): Handle {
    const { restingHz } = this;
    const { q, input } = this.values;
    return {
      id: 0,
      x: restingHz,
      y: input + toDb(q),
      label: HANDLE_LABEL,
      valueText: `${parameters.cutoff.format(restingHz)}, Q ${parameters.q.format(q)}`,
      selected: true,
    };
  }

  private onHandleMove({ detail: { x, y } }: CustomEvent<HandleMove>): void {
    this.setValues({
      ...(x !== undefined && { cutoff: x / 2 ** this.values.sweep }),
      ...(y !== undefined && { q: 10 ** ((y - this.values.input) / 20) }),
    });
  }

  private onHandleTurn({ detail: { steps } }: CustomEvent<HandleTurn>): void {
    this.setValues({ q: this.values.q * Q_PER_WHEEL_NOTCH ** steps });
  }

  private onHandleClear(): void {
    this.setValues({ cutoff: parameters.cutoff.defaultValue, q: parameters.q.defaultValue });
  }
}
