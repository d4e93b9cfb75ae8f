import type { SignalHistory } from '../signal/signal-history.ts';
import { Spectrum, SPECTRUM_FLOOR_DB } from '../signal/spectrum.ts';
import { decibelAxis } from './axis.ts';
import type { Curve } from './plot.ts';

const LEVEL_AXIS = decibelAxis(SPECTRUM_FLOOR_DB + 10, 0, 10);

/** A signal's spectrum as a curve to lay behind a response, on a level scale of its own. */
export class LiveSpectrum {
  /** It is a new object whenever the picture has changed, and only then. */
  curve: Curve;
  private spectrum: Spectrum | undefined;

  constructor(style: Omit<Curve, 'data'> = {}) {
    this.curve = { look: 'area', color: 'var(--muted)', yAxis: LEVEL_AXIS, ...style, data: [] };
  }

  /** Call it after each `append` to the history. Returns `curve`. */
  follow(history: SignalHistory): Curve {
    this.spectrum ??= new Spectrum(history);
    const before = this.spectrum.points;
    this.spectrum.update();
    const data = this.spectrum.points;
    if (data !== before) this.curve = { ...this.curve, data };
    return this.curve;
  }
}
