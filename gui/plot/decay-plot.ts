import type { PropertyValues } from 'lit';
import { property } from 'lit/decorators.js';
import { defineElement } from '../define-element.ts';
import { type Axis, decibelAxis, valueAt } from './axis.ts';
import { type Curve, Plot, type Point } from './plot.ts';

export interface Reflection {
  readonly seconds: number;
  readonly levelDb: number;
}

/** An exponential decay in one band. */
export interface Tail {
  /** The band, for the legend: "Low", "5 kHz". */
  readonly name: string;
  readonly onsetSeconds: number;
  /** The level at its onset. */
  readonly levelDb: number;
  /** The time it takes to fall by 60 dB; Infinity while it is held. */
  readonly decaySeconds: number;
}

/** What follows an impulse at time zero. */
export interface Decay {
  readonly reflections: readonly Reflection[];
  readonly low: Tail;
  readonly high: Tail;
}

/** A logarithm cannot reach zero, so every time is drawn this much later. */
const SHIFT_SECONDS = 0.004;
/** Under this width there is room to name only the decades. */
const NARROW_PX = 480;
const TAIL_STEPS = 160;

const timeText = (seconds: number): string =>
  seconds < 0.9995
    ? `${Number((1000 * seconds).toPrecision(3))} ms`
    : `${Number(seconds.toPrecision(3))} s`;

/** Logarithmic, so that milliseconds and a minute fit on one scale that never has to jump. */
function timeAxis(tickSeconds: number[], margin: number): Axis {
  return {
    // The margin keeps time zero clear of the level's labels.
    min: SHIFT_SECONDS / margin,
    max: 70,
    log: true,
    ticks: tickSeconds.map((seconds) => seconds + SHIFT_SECONDS),
    format: (tick) => (tick === SHIFT_SECONDS ? '0' : timeText(tick - SHIFT_SECONDS)),
  };
}

const wideAxis = timeAxis([0, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30], 1.8);
const narrowAxis = timeAxis([0, 0.01, 0.1, 1, 10], 3.5);

const lengthText = ({ name, decaySeconds }: Tail): string =>
  `${name}: ${Number.isFinite(decaySeconds) ? timeText(decaySeconds) : 'held'}`;

/** A reverb's level against time: the impulse, the gap, the reflections, and two tails. */
class DecayPlot extends Plot {
  @property({ attribute: false }) decay?: Decay;

  constructor() {
    super();
    this.yAxis = decibelAxis(-72, 14, 20);
  }

  protected override willUpdate(changed: PropertyValues): void {
    this.xAxis = this.widthPx < NARROW_PX ? narrowAxis : wideAxis;
    if (!this.decay || !(changed.has('decay') || changed.has('yAxis'))) return;
    const { reflections, low, high } = this.decay;
    const foot = this.yAxis.min;
    this.curves = [
      { data: this.stems([{ seconds: 0, levelDb: 0 }]), color: 'var(--muted)', name: 'Input' },
      ...this.reflectionCurves(reflections),
      { data: this.outline(low), fillTo: foot, name: lengthText(low) },
      { data: this.outline(high), fillTo: foot, name: lengthText(high), look: 'dashed' },
    ];
    const firstSeconds = Math.min(low.onsetSeconds, ...reflections.map(({ seconds }) => seconds));
    this.label = `Decay: first sound after ${timeText(firstSeconds)}. ${lengthText(low)}, ${lengthText(high)}.`;
  }

  private reflectionCurves(reflections: readonly Reflection[]): Curve[] {
    if (reflections.length === 0) return [];
    return [{ data: this.stems(reflections), color: 'var(--text)', name: 'Reflections' }];
  }

  /** Upright lines, joined out of sight below the plot. */
  private stems(reflections: readonly Reflection[]): Point[] {
    return reflections.flatMap(({ seconds, levelDb }): Point[] =>
      [-Infinity, levelDb, -Infinity].map((y) => [seconds + SHIFT_SECONDS, y]),
    );
  }

  private outline({ onsetSeconds, levelDb, decaySeconds }: Tail): Point[] {
    const start = onsetSeconds + SHIFT_SECONDS;
    const secondsToFoot = (Math.max(levelDb - this.yAxis.min, 0) / 60) * decaySeconds;
    const span = {
      ...this.xAxis,
      min: start,
      max: Math.min(start + secondsToFoot, this.xAxis.max),
    };
    if (!(span.max > start)) return [];
    const slope = Array.from({ length: TAIL_STEPS + 1 }, (_, step): Point => {
      const x = valueAt(span, step / TAIL_STEPS);
      return [x, levelDb - (60 * (x - start)) / decaySeconds];
    });
    return [[start, -Infinity], ...slope];
  }
}

defineElement('ob-decay-plot', DecayPlot);
