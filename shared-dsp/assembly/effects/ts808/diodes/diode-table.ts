/** A table's unit of current, and the width of each of its straight segments. */
export const SEGMENT_AMPS = 240e-9;
/** The segments on each side of the one that is centred on zero. */
export const SEGMENTS_EACH_WAY = 4096;

const LOWEST_RUNG_SIEMENS = 1e-5;
const RUNG_RATIO = 1.1;
const RUNG_COUNT = 36;

/**
 * The voltage across a conductance and a pair of opposed diodes, all in parallel, against the
 * current that they share.
 */
@final
export class DiodeTable {
  /** An intercept and a slope for each segment, from the most negative. */
  readonly segments: StaticArray<f32> = new StaticArray<f32>(2 * (2 * SEGMENTS_EACH_WAY + 1));

  constructor(
    diodes: OpposedDiodes,
    readonly siemens: f64,
  ) {
    const segments = this.segments;
    // The corners lie at ½, 1½, 2½ … units.
    let here = diodes.voltsAt(0.5 * SEGMENT_AMPS, siemens, 0);
    let before = -here;
    let start = 0.0;
    for (let i = 0; i <= SEGMENTS_EACH_WAY; i++) {
      const after = diodes.voltsAt((f64(i) + 1.5) * SEGMENT_AMPS, siemens, 2 * here - before);
      // Chords all lie on one side of a curve. This shift makes their mean error zero.
      const end = here - (before - 2 * here + after) / 12;
      const slope = i == 0 ? 2 * end : end - start;
      const intercept = f32(end - slope * (f64(i) + 0.5));
      const above = 2 * (SEGMENTS_EACH_WAY + i);
      const below = 2 * (SEGMENTS_EACH_WAY - i);
      segments[below] = -intercept;
      segments[above] = intercept;
      segments[above + 1] = segments[below + 1] = f32(slope);
      start = end;
      before = here;
      here = after;
    }
  }
}

/** Two opposed Shockley diodes, and their tables for a ladder of conductances. */
@final
export class OpposedDiodes {
  private readonly tables: StaticArray<DiodeTable | null> = new StaticArray<DiodeTable | null>(
    RUNG_COUNT,
  );

  /** `thermalVolts` includes the emission coefficient. */
  constructor(
    private readonly saturationAmps: f64,
    private readonly thermalVolts: f64,
    private readonly seriesOhms: f64,
  ) {}

  /** Makes any tables that a range of conductances still lacks. It allocates. */
  prepare(lowestSiemens: f64, highestSiemens: f64): void {
    let siemens = LOWEST_RUNG_SIEMENS;
    for (let rung = 0; siemens < highestSiemens * RUNG_RATIO; rung++) {
      const needed = siemens > lowestSiemens / RUNG_RATIO;
      if (needed && !this.tables[rung]) this.tables[rung] = new DiodeTable(this, siemens);
      siemens *= RUNG_RATIO;
    }
  }

  /** The table that suits a conductance in a prepared range. */
  tableFor(siemens: f64): DiodeTable {
    let rung = 0;
    while (!this.tables[rung] || !suits(this.tables[rung]!, siemens)) rung++;
    return this.tables[rung]!;
  }

  /** Their conductance for a signal too small to open them. */
  get restingSiemens(): f64 {
    return (2 * this.saturationAmps) / this.thermalVolts;
  }

  /** Solves for the voltage by Newton's method, from a guess that is close or too high. */
  voltsAt(amps: f64, siemens: f64, guessVolts: f64): f64 {
    let volts = guessVolts;
    for (let step = 1.0; abs(step) > 1e-5; volts += step) {
      const diodeAmps = amps - siemens * volts;
      const growth = Math.exp((volts - this.seriesOhms * diodeAmps) / this.thermalVolts);
      const forwardAmps = this.saturationAmps * growth;
      const reverseAmps = this.saturationAmps / growth;
      const slope = siemens + (forwardAmps + reverseAmps) / this.thermalVolts;
      step = (diodeAmps - forwardAmps + reverseAmps) / slope;
    }
    return volts;
  }
}

/** Whether a table is within 5% of a conductance. Neighbours overlap a little, so one always is. */
// @inline
export function suits(table: DiodeTable, siemens: f64): bool {
  return abs(table.siemens - siemens) < 0.05 * table.siemens;
}
