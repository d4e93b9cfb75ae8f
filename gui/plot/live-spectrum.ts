import type { SignalHistory } from '../signal/signal-history.ts';
import { Spectrum, SPECTRUM_FLOOR_DB } from '../signal/spectrum.ts';
import { decibelAxis } from './axis.ts';
import type { Curve, Point } from './plot.ts';

/** Music falls towards the treble. With this tilt about 1 kHz, pink noise lies level. */
const TILT_DB_PER_DECADE = 10;
/** The bottom of this axis is high enough to hide the floor, which the tilt raises by 13 dB at 20 kHz. */
const LEVEL_AXIS = decibelAxis(SPECTRUM_FLOOR_DB + 14, -6, 12);

/** A signal's spectrum as a curve to lay behind a response, on a level scale of its own. */
export class LiveSpectrum {
  /** A new object whenever the spectrum has changed, and only then. */
  curve: Curve;
  private spectrum: Spectrum | undefined;

  constructor(style: Omit<Curve, 'data'> = {}) {
    this.curve = {
      look: 'area',
      color: 'var(--muted)',
      yAxis: LEVEL_AXIS,
      ...style,
      isLive: true,
      data: [],
    };
  }

  /** Updates `curve` and returns it. Call this after each `append` to the history. */
  follow(history: SignalHistory): Curve {
    this.spectrum ??= new Spectrum(history);
    const before = this.spectrum.points;
    this.spectrum.update();
    const { points } = this.spectrum;
    if (points !== before) this.curve = { ...this.curve, data: points.map(tilted) };
    return this.curve;
  }
}

function tilted([hz, levelDb]: Point): Point {
  return [hz, levelDb + TILT_DB_PER_DECADE * Math.log10(hz / 1000)];
}
