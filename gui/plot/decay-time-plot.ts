import { css, type CSSResultGroup, html, nothing, svg, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { defineElement } from '../define-element.ts';
import { type Axis, frequencyAxis } from './axis.ts';
import { Plot, type Point } from './plot.ts';

const X_AXIS: Axis = { ...frequencyAxis, min: 28, max: 18000 };
const POINTS_PER_OCTAVE = 4;
/** These fall on the octaves' centres, and reach past both ends of the axis. */
const SAMPLED_HZ = Array.from({ length: 41 }, (_, i) => 1000 * 2 ** ((i - 22) / POINTS_PER_OCTAVE));

const secondsText = (seconds: number): string =>
  Number.isFinite(seconds) ? `${Number(seconds.toPrecision(2))} s` : 'held';

/** From the shortest range to the longest. Each starts under 0, to leave room for the frequencies' labels. */
const Y_AXES = [0.25, 0.5, 1, 2, 5, 10, 20].map((step): Axis => ({
  min: -0.45 * step,
  max: 3.6 * step,
  ticks: [step, 2 * step, 3 * step],
  format: secondsText,
}));
/** A time may reach this share of its axis. A longer one, such as a held tail's, is drawn there. */
const MAX_SHARE = 0.95;

/**
 * The slowest part of an octave outlasts the rest, so a measured time leans towards the longest one
 * nearby. In the bass it does so much less, as a reverb's low cut weakens that part.
 */
function octaveTimeAt(times: readonly number[], index: number): number {
  const longest = Math.max(...times.slice(Math.max(index - 1, 0), index + 2));
  const weight = SAMPLED_HZ[index] / (SAMPLED_HZ[index] + 500);
  return weight * longest + (1 - weight) * times[index];
}

/** A reverb's decay time against frequency, with a real space's measured times as dots. */
export class DecayTimePlot extends Plot {
  static override styles: CSSResultGroup = [
    Plot.styles,
    css`
      circle {
        fill: var(--measured);
        stroke: var(--well);
      }
    `,
  ];

  /** Pairs of hertz and seconds. */
  @property({ attribute: false }) measured: readonly Point[] | undefined;

  constructor() {
    super();
    this.xAxis = X_AXIS;
    this.yAxis = Y_AXES[2];
  }

  /**
   * Draws the time that a measurement in octaves would find.
   *
   * @param isMoving A new axis needs layout, so while the decay moves the range may only grow.
   */
  showDecay(secondsAt: (hz: number) => number, isMoving: boolean): void {
    const times = SAMPLED_HZ.map((hz) => secondsAt(hz));
    const octaveTimes = times.map((_, index) => octaveTimeAt(times, index));
    const measuredTimes = this.measured?.map(([, seconds]) => seconds) ?? [];
    const longest = Math.max(...times.filter(Number.isFinite), ...measuredTimes);
    const axis = Y_AXES.find(({ max }) => longest <= MAX_SHARE * max) ?? Y_AXES[Y_AXES.length - 1];
    const isHeld = times.includes(Infinity);
    if (axis.max > this.yAxis.max || !(isMoving || isHeld)) this.yAxis = axis;
    const top = MAX_SHARE * this.yAxis.max;
    const data = SAMPLED_HZ.map((hz, i): Point => [hz, Math.min(octaveTimes[i], top)]);
    this.curves = [{ data, fillTo: this.yAxis.min }];
    const textAt = (hz: number): string => secondsText(octaveTimes[SAMPLED_HZ.indexOf(hz)]);
    this.label = `Decay time: ${textAt(125)} at 125 Hz, ${textAt(1000)} at 1 kHz, ${textAt(8000)} at 8 kHz.`;
  }

  protected override render(): TemplateResult {
    const dots = guard([this.painter, this.measured], () => this.renderMeasured());
    return html`${super.render()}${dots}`;
  }

  private renderMeasured(): TemplateResult | typeof nothing {
    const { measured, yAxis, widthPx } = this;
    if (!measured || widthPx === 0) return nothing;
    const times = measured.map(([hz, seconds]) => `${secondsText(seconds)} at ${hz} Hz`);
    const dots = measured.map(([hz, seconds]) => {
      const y = this.yPx(Math.min(seconds, MAX_SHARE * yAxis.max));
      return svg`<circle cx=${this.xPx(hz)} cy=${y} r="3.5" />`;
    });
    return html`<svg class="canvas" role="img" aria-label="Measured: ${times.join(', ')}.">
      ${dots}
    </svg>`;
  }
}

defineElement('ob-decay-time-plot', DecayTimePlot);
