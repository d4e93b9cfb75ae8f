import { css, type CSSResultGroup, html, type PropertyValues, type TemplateResult } from 'lit';
import { query, state } from 'lit/decorators.js';
import '../../gui/plot/handle-plot.ts';
import type { Handle, HandleMove, HandleTurn } from '../../gui/plot/handle-plot.ts';
import { LiveSpectrum } from '../../gui/plot/live-spectrum.ts';
import type { Curve, Plot } from '../../gui/plot/plot.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { parameters, SYNC_LENGTHS } from './parameters.ts';
import { GAIN_AXIS, liveCurve, restingCurve } from './response-curves.ts';

const Q_PER_WHEEL_NOTCH = 2 ** (1 / 6);
/** A finer sweep would move the curve by a fraction of a pixel. */
const SWEEP_STEPS_PER_OCTAVE = 200;

const toVisibleSteps = (octaves = 0): number =>
  Math.round(octaves * SWEEP_STEPS_PER_OCTAVE) / SWEEP_STEPS_PER_OCTAVE;

export class SvfPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [
    EffectPanel.styles,
    css`
      .top .group {
        flex: 0 0 208px;
      }
      .top .group-controls {
        flex-wrap: wrap;
        align-content: space-evenly;
      }
      .menus {
        display: grid;
        grid-template-columns: 3fr 2fr;
        gap: 6px;
        width: 100%;
        padding: 0 4px 4px;
      }
      .menus ::part(menu),
      .wave ::part(menu) {
        width: 100%;
      }
      .sweep {
        display: flex;
        align-items: center;
        gap: 4px;
        width: 100%;
        padding-left: 2px;
      }
      .note {
        margin: 0;
        color: var(--muted);
        font-size: 10px;
        line-height: 1.4;
      }
      .group {
        position: relative;
      }
      .transport {
        position: absolute;
        top: 6px;
        right: 9px;
        color: var(--text);
      }
      .wave {
        display: contents;
      }
      @container (width < 480px) {
        .top .group {
          flex-basis: 100%;
        }
        .wave {
          display: grid;
          gap: 2px;
          padding-bottom: 4px;
        }
      }
    `,
  ];

  @query('.picture') private plot!: Plot | null;
  /** True only once the kernel has said so. */
  @state() private lacksTransport = false;
  private readonly analyser = new LiveSpectrum();
  /** How far the LFO and the envelope have moved each side's cutoff. */
  private leftOctaves = 0;
  private rightOctaves = 0;
  private atRest: readonly Curve[] = [];
  private live: readonly Curve[] = [];

  /** What moves goes straight to the plot, so that no knob is rendered again for it. */
  protected override onActivity({ output, readings }: Activity): void {
    this.lacksTransport = readings.hasTransport === 0;
    const spectrum = this.analyser.curve;
    const left = toVisibleSteps(readings.sweepOctaves);
    const right = toVisibleSteps(readings.rightSweepOctaves);
    const moved = left !== this.leftOctaves || right !== this.rightOctaves;
    [this.leftOctaves, this.rightOctaves] = [left, right];
    if (moved) this.drawLive();
    const changed = this.analyser.follow(output) !== spectrum || moved;
    if (changed && this.plot) this.plot.curves = this.curves;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (!this.values || !changed.has('values')) return;
    const { lfoDepth, envDepth } = this.values;
    const moves = lfoDepth !== 0 || envDepth !== 0;
    this.atRest = moves ? [restingCurve(this.kernelAt(), this.restingHz)] : [];
    this.drawLive();
  }

  protected renderBody(): TemplateResult {
    return html`
      <div class="row top">
        <ob-handle-plot
          class="picture"
          label="The filter's response over the spectrum of its output"
          hint="Drag for cutoff and Q. Double-click to reset."
          .yAxis=${GAIN_AXIS}
          .curves=${this.curves}
          .handles=${[this.handle]}
          @handle-move=${this.onHandleMove}
          @handle-turn=${this.onHandleTurn}
          @handle-clear=${this.onHandleClear}
        ></ob-handle-plot>
        ${this.group(
          'Filter',
          html`<div class="menus">${this.control('response')}${this.control('slope')}</div>`,
          this.control('cutoff'),
          this.control('q'),
          this.control('drive'),
          html`<div class="sweep">
            ${this.control('sweep')}
            <p class="note">Automate Sweep, not Cutoff: some hosts' lanes stop at 128 Hz.</p>
          </div>`,
        )}
      </div>
      ${this.pages(this.renderFirstPage(), () => this.renderMorePage())}
    `;
  }

  private renderFirstPage(): TemplateResult {
    const { lfoSync, lfoDepth } = this.values;
    const synced = SYNC_LENGTHS[lfoSync] !== 'Off';
    const still = lfoDepth === 0;
    const notice = synced && this.lacksTransport ? 'No tempo from the host: 120 BPM' : '';
    return html`<div class="row">
      ${this.group(
        'LFO',
        this.control('lfoDepth', { caption: 'Depth' }),
        this.control('lfoRate', { caption: 'Rate', dimmed: synced || still }),
        html`<div class="wave">
          ${this.control('lfoSync', { caption: 'Sync', dimmed: still })}
          ${this.control('lfoShape', { caption: 'Shape', dimmed: still })}
        </div>`,
        html`<p class="note transport" role="status">${notice}</p>`,
      )}
      ${this.group('Envelope', this.control('envDepth', { caption: 'Depth' }))}
      ${this.group('Level', this.control('mix'), this.control('output'))}
    </div>`;
  }

  private renderMorePage(): TemplateResult {
    const { lfoDepth, envDepth } = this.values;
    return html`<div class="row">
      ${this.group('Input and model', this.control('input'), this.control('model'), this.control('oversampling'))}
      ${this.group('LFO', this.control('lfoSpread', { caption: 'Spread', dimmed: lfoDepth === 0 }))}
      ${this.group(
        'Envelope',
        this.control('envAttack', { caption: 'Attack', dimmed: envDepth === 0 }),
        this.control('envRelease', { caption: 'Release', dimmed: envDepth === 0 }),
      )}
    </div>`;
  }

  private get curves(): Curve[] {
    return [this.analyser.curve, ...this.atRest, ...this.live];
  }

  private get restingHz(): number {
    return this.values.cutoff * 2 ** this.values.sweep;
  }

  private drawLive(): void {
    const ask = this.kernelAt();
    const leftHz = this.restingHz * 2 ** this.leftOctaves;
    const rightHz = this.restingHz * 2 ** this.rightOctaves;
    const sidesDiffer = this.values.lfoDepth > 0 && this.values.lfoSpread > 0;
    this.live = sidesDiffer
      ? [liveCurve(ask, leftHz, 'Left'), liveCurve(ask, rightHz, 'Right')]
      : [liveCurve(ask, leftHz)];
  }

  /** It stands on the resonance, whose height is Q above the input level. */
  private get handle(): Handle {
    const { restingHz } = this;
    const { q, input } = this.values;
    return {
      id: 0,
      x: restingHz,
      y: input + toDb(q),
      label: 'Cutoff and Q',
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
