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
export interface BandDecay {
  /** The band, for the legend: "Low", "5 kHz". */
  readonly name: string;
  readonly onsetSeconds: number;
  /** The level at its onset. */
  readonly levelDb: number;
  /** The time it takes to fall by 60 dB; Infinity while it is held. */
  readonly decaySeconds: number;
}

/** How far a reverb is held down when its input stops, and the time constant of its way back. */
export interface Ducking {
  readonly depthDb: number;
  readonly releaseSeconds: number;
}

/** What follows an impulse at time zero. */
export interface Decay {
  readonly reflections: readonly Reflection[];
  /** For a source on one side, the reflections on the other side. Leave it out while the source's position makes no difference. */
  readonly farReflections?: readonly Reflection[];
  /** The tail that the decay control sets. */
  readonly low: BandDecay;
  readonly high: BandDecay;
  /** Leave it out while it is the same as `low`. */
  readonly bass?: BandDecay;
  /** Adds a curve for the ducked `low` tail, unless the depth is 0. */
  readonly ducking?: Ducking;
}

/** A logarithm cannot reach zero, so every time is drawn this much later. */
const SHIFT_SECONDS = 0.004;
/** Under this width there is room to name only the decades. */
const NARROW_PX = 480;
const TAIL_STEPS = 160;
/** More bold lines than this would merge. */
const MAX_BOLD_STEMS = 14;
const FAR_COLOR = '#d08cff';
const BASS_COLOR = '#f0a860';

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

const lengthText = ({ name, decaySeconds }: BandDecay): string =>
  `${name}: ${Number.isFinite(decaySeconds) ? timeText(decaySeconds) : 'held'}`;

function description({ reflections, low, high, bass, ducking }: Decay): string {
  const firstSeconds = Math.min(low.onsetSeconds, ...reflections.map(({ seconds }) => seconds));
  const lengths = [...(bass ? [bass] : []), low, high].map(lengthText).join(', ');
  const ducked = ducking?.depthDb ? ` Ducked by ${Number(ducking.depthDb.toFixed(1))} dB.` : '';
  return `Decay: first sound after ${timeText(firstSeconds)}. ${lengths}.${ducked}`;
}

/** A reverb's level against time: the impulse, the gap, the reflections, and the tails. */
export class DecayPlot extends Plot {
  @property({ attribute: false }) decay?: Decay;

  constructor() {
    super();
    this.yAxis = decibelAxis(-72, 14, 20);
  }

  protected override willUpdate(changed: PropertyValues): void {
    const xAxis = this.widthPx < NARROW_PX ? narrowAxis : wideAxis;
    const stale = changed.has('decay') || changed.has('yAxis') || xAxis !== this.xAxis;
    this.xAxis = xAxis;
    if (!this.decay || !stale) return;
    this.curves = [...this.stemCurves(this.decay), ...this.tailCurves(this.decay)];
    this.label = description(this.decay);
  }

  private stemCurves({ reflections, farReflections, bass, ducking }: Decay): Curve[] {
    // The legend has one line. The tails are named first, and then the two sides if there is room.
    const isWide = this.xAxis === wideAxis;
    const namesAll = isWide && !farReflections && !(bass && ducking?.depthDb);
    const count = reflections.length + (farReflections?.length ?? 0);
    const look = count > MAX_BOLD_STEMS ? 'faint' : 'line';
    const input = this.stems([{ seconds: 0, levelDb: 0 }]);
    const curves: Curve[] = [{ data: input, color: 'var(--muted)', name: namesAll ? 'Input' : '' }];
    const add = (stems: readonly Reflection[], color: string, name: string): void => {
      if (stems.length > 0) curves.push({ data: this.stems(stems), color, look, name });
    };
    if (farReflections) {
      add(farReflections, FAR_COLOR, isWide ? 'Far side' : '');
      add(reflections, 'var(--text)', isWide ? 'Near side' : '');
    } else add(reflections, 'var(--text)', namesAll ? 'Reflections' : '');
    return curves;
  }

  private tailCurves({ low, high, bass, ducking }: Decay): Curve[] {
    const curveOf = (tail: BandDecay): Curve => ({
      data: this.outline(tail),
      name: lengthText(tail),
    });
    const fillTo = this.yAxis.min;
    const isWide = this.xAxis === wideAxis;
    const curves: Curve[] = [
      // A narrow legend holds two names, so it leaves out the tail whose time the decay control shows.
      { ...curveOf(low), fillTo, ...(bass && !isWide && { name: '' }) },
      { ...curveOf(high), fillTo, look: 'dashed' },
    ];
    if (bass) curves.unshift({ ...curveOf(bass), color: BASS_COLOR });
    if (ducking?.depthDb) {
      const name = isWide ? 'Ducked' : '';
      curves.push({ data: this.ducked(low, ducking), color: 'var(--text)', look: 'dashed', name });
    }
    return curves;
  }

  private ducked(tail: BandDecay, { depthDb, releaseSeconds }: Ducking): Point[] {
    return this.outline(tail).map(([x, levelDb]) => [
      x,
      levelDb - depthDb * Math.exp((SHIFT_SECONDS - x) / releaseSeconds),
    ]);
  }

  /** Upright lines, joined out of sight below the plot. */
  private stems(reflections: readonly Reflection[]): Point[] {
    return reflections.flatMap(({ seconds, levelDb }): Point[] =>
      [-Infinity, levelDb, -Infinity].map((y) => [seconds + SHIFT_SECONDS, y]),
    );
  }

  private outline({ onsetSeconds, levelDb, decaySeconds }: BandDecay): Point[] {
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
