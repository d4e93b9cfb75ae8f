import { type Axis, decibelAxis } from '../../gui/plot/axis.ts';
import { isDynamic, type NumberedBand } from './bands.ts';
import { heightDb } from './handles.ts';

export const RANGES_DB = [6, 12, 24];
/** Each has a margin, so that a handle at the end of the range is clear of the edge. */
const AXES = RANGES_DB.map((db) => decibelAxis(-1.25 * db, 1.25 * db, db === 6 ? 2 : db / 4));
const WIDEST = AXES.length - 1;

/** The graph's range of gain. The user sets it, and it widens when a band grows past it. */
export class Zoom {
  index = WIDEST;
  /** How far from 0 dB the bands reached at the last call of `fit`. */
  private reachDb: number | undefined;

  get axis(): Axis {
    return AXES[this.index];
  }

  fit(audibleBands: readonly NumberedBand[]): void {
    const heightsDb = audibleBands.flatMap((band) => [
      heightDb(band),
      isDynamic(band) ? band.gainDb + band.rangeDb : 0,
    ]);
    const reachDb = Math.max(0, ...heightsDb.map(Math.abs));
    // A panel that opens on gentle settings shows them at ±12 dB.
    if (this.reachDb === undefined && reachDb > 0) this.index = RANGES_DB.indexOf(12);
    // The 0.01 dB allows for a cut that is dragged to the edge, whose Q is rounded.
    if (reachDb > (this.reachDb ?? 0))
      while (this.index < WIDEST && reachDb > this.axis.max + 0.01) this.index++;
    this.reachDb = reachDb;
  }
}
