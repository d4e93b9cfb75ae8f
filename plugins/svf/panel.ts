import { css, type CSSResultGroup, html, type PropertyValues, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { decibelAxis, frequencyAxis, valueAt } from '../../gui/plot/axis.ts';
import '../../gui/plot/handle-plot.ts';
import type { Handle, HandleMove, HandleTurn } from '../../gui/plot/handle-plot.ts';
import { LiveSpectrum } from '../../gui/plot/live-spectrum.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import type { Ask } from '../../shared-dsp/src/inspector.ts';
import { toDb } from '../../shared-dsp/src/responses/decibels.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { parameters, SYNC_LENGTHS } from './parameters.ts';

const GAIN_AXIS = decibelAxis(-36, 36, 12);
const CURVE_HZ = Array.from({ length: 481 }, (_, step) => valueAt(frequencyAxis, step / 480));
const Q_PER_WHEEL_NOTCH = 2 ** (1 / 6);
/** A finer sweep would move the curve by a fraction of a pixel. */
const SWEEP_STEPS_PER_OCTAVE = 200;

/** The cutoff itself is among the points, or a moving peak or notch would flicker between two. */
function responsePoints(ask: Ask, cutoffHz: number): Point[] {
  const frequencies = [...CURVE_HZ, ask('heldCutoffHz', cutoffHz)].sort((a, b) => a - b);
  // Further digits would be the rounding of the kernel's f32 coefficients.
  return frequencies.map((hz) => [hz, Math.round(1000 * toDb(ask('gain', hz, cutoffHz))) / 1000]);
}

export class SvfPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [
    EffectPanel.styles,
    css`
      .top .group {
        flex: 0 0 208px;
      }
      @container (width < 700px) {
        .top .group {
          flex-grow: 1;
        }
      }
      .top .group-controls {
        flex-wrap: wrap;
        align-content: space-evenly;
      }
      .menus {
        display: grid;
        grid-template-columns: 2fr 3fr;
        gap: 6px;
        width: 100%;
        padding: 0 4px 4px;
      }
      .menus > :first-child {
        grid-column: 1 / -1;
      }
      .menus ::part(menu) {
        width: 100%;
      }
    `,
  ];

  private readonly analyser = new LiveSpectrum();
  @state() private spectrum = this.analyser.curve;
  /** How far the LFO and the envelope have moved the cutoff. */
  @state() private sweepOctaves = 0;
  private responses: readonly Curve[] = [];

  protected override onActivity({ output, readings }: Activity): void {
    this.spectrum = this.analyser.follow(output);
    const steps = Math.round((readings.sweepOctaves ?? 0) * SWEEP_STEPS_PER_OCTAVE);
    this.sweepOctaves = steps / SWEEP_STEPS_PER_OCTAVE;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.values && (changed.has('values') || changed.has('sweepOctaves'))) {
      this.responses = this.drawResponses();
    }
  }

  protected renderBody(): TemplateResult {
    const { lfoSync, lfoDepth, envDepth } = this.values;
    const synced = SYNC_LENGTHS[lfoSync] !== 'Off';
    return html`
      <div class="row top">
        <ob-handle-plot
          class="picture"
          label="The filter's response over the spectrum of its output"
          hint="Drag for cutoff and Q. Double-click to reset."
          .yAxis=${GAIN_AXIS}
          .curves=${[this.spectrum, ...this.responses]}
          .handles=${[this.handle]}
          @handle-move=${this.onHandleMove}
          @handle-turn=${this.onHandleTurn}
          @handle-clear=${this.onHandleClear}
        ></ob-handle-plot>
        ${this.group(
          'Filter',
          html`<div class="menus">
            ${this.control('response')}${this.control('slope')}${this.control('model')}
          </div>`,
          this.control('input'),
          this.control('cutoff'),
          this.control('q'),
        )}
      </div>
      <div class="row">
        ${this.group(
          'LFO',
          this.control('lfoDepth', { caption: 'Depth' }),
          this.control('lfoRate', { caption: 'Rate', dimmed: synced || lfoDepth === 0 }),
          this.control('lfoSync', { caption: 'Sync', dimmed: lfoDepth === 0 }),
        )}
        ${this.group(
          'Envelope',
          this.control('envDepth', { caption: 'Depth' }),
          this.control('envAttack', { caption: 'Attack', dimmed: envDepth === 0 }),
          this.control('envRelease', { caption: 'Release', dimmed: envDepth === 0 }),
        )}
        ${this.group('Output', this.control('mix'))}
      </div>
    `;
  }

  /** The response now, and while it is swept, the one at rest that the handle belongs to. */
  private drawResponses(): Curve[] {
    const { values } = this;
    const ask = this.kernelAt();
    const sweptHz = values.cutoff * 2 ** this.sweepOctaves;
    const cutoffHz = ask('heldCutoffHz', sweptHz);
    const live: Curve = {
      data: responsePoints(ask, sweptHz),
      fillTo: GAIN_AXIS.min,
      name: `${cutoffHz === sweptHz ? 'Cutoff' : 'Held at'} ${parameters.cutoff.format(cutoffHz)}`,
    };
    if (values.lfoDepth === 0 && values.envDepth === 0) return [live];
    return [{ data: responsePoints(ask, values.cutoff), look: 'faint' }, live];
  }

  /** It stands on the resonance, whose height is Q above the input level. */
  private get handle(): Handle {
    const { cutoff, q, input } = this.values;
    return {
      id: 0,
      x: cutoff,
      y: input + toDb(q),
      label: 'Cutoff and Q',
      valueText: `${parameters.cutoff.format(cutoff)}, Q ${parameters.q.format(q)}`,
      selected: true,
    };
  }

  private onHandleMove({ detail: { x, y } }: CustomEvent<HandleMove>): void {
    this.setValues({
      ...(x !== undefined && { cutoff: x }),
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
