// A table's currents and voltages are integers, in these units.
export const UNITS_PER_AMP: f64 = f64(i64(1) << 40);
export const UNITS_PER_VOLT: f64 = f64(1 << 28);

/** A straight segment spans 2^18 units of current, which is 238 nA. */
export const SEGMENT_BITS = 18;
const SEGMENTS_EACH_WAY = 4096;
export const TABLE_LIMIT_AMPS: f64 = f64(SEGMENTS_EACH_WAY << SEGMENT_BITS) / UNITS_PER_AMP;

const LOWEST_RUNG_SIEMENS = 1e-5;
const RUNGS_PER_OCTAVE = 4;
const RUNG_COUNT = 20;

/**
 * The voltage across a pair of opposed diodes and a conductance, all in parallel, against the
 * current that they share.
 */
@final
export class DiodeTable {
  /** For each segment, the voltage at its start and its rise. */
  private readonly segments: StaticArray<i32> = new StaticArray<i32>(4 * SEGMENTS_EACH_WAY);

  constructor(
    diodes: DiodePair,
    readonly siemens: f64,
  ) {
    const segments = this.segments;
    const stepAmps = TABLE_LIMIT_AMPS / SEGMENTS_EACH_WAY;
    let before = 0.0;
    let here = diodes.voltsAt(stepAmps, siemens, 0);
    let start = 0;
    for (let i = 0; i < SEGMENTS_EACH_WAY; i++) {
      const after = diodes.voltsAt(f64(i + 2) * stepAmps, siemens, 2 * here - before);
      // Chords all lie on one side of a curve. This shift makes their mean error zero.
      const end = i32(UNITS_PER_VOLT * (here - (before - 2 * here + after) / 12));
      const above = 2 * (SEGMENTS_EACH_WAY + i);
      const below = 2 * (SEGMENTS_EACH_WAY - 1 - i);
      segments[above] = start;
      segments[below] = -end;
      segments[above + 1] = segments[below + 1] = end - start;
      start = end;
      before = here;
      here = after;
    }
  }

  /** The address of the segment that starts at zero. */
  @inline get origin(): usize {
    return changetype<usize>(this.segments) + 8 * SEGMENTS_EACH_WAY;
  }
}

/** Two opposed Shockley diodes, and their tables for a ladder of conductances. */
@final
export class DiodePair {
  private readonly tables: StaticArray<DiodeTable | null> = new StaticArray<DiodeTable | null>(
    RUNG_COUNT,
  );

  /** `thermalVolts` includes the emission coefficient. */
  constructor(
    private readonly saturationAmps: f64,
    readonly thermalVolts: f64,
    private readonly seriesOhms: f64,
  ) {}

  /** Makes any tables that a range of conductances still lacks. It allocates. */
  prepare(lowestSiemens: f64, highestSiemens: f64): void {
    for (let rung = rungOf(lowestSiemens); rung <= rungOf(highestSiemens); rung++) {
      const siemens = LOWEST_RUNG_SIEMENS * Math.exp((Math.LN2 * f64(rung)) / RUNGS_PER_OCTAVE);
      if (!this.tables[rung]) this.tables[rung] = new DiodeTable(this, siemens);
    }
  }

  /** The table within 9% of a conductance that has been prepared for. */
  tableNear(siemens: f64): DiodeTable {
    return this.tables[rungOf(siemens)]!;
  }

  /** Solves for the voltage by Newton's method, from a guess within a few millivolts. */
  voltsAt(amps: f64, siemens: f64, guessVolts: f64): f64 {
    let volts = guessVolts;
    for (let step = 1.0; abs(step) > 1e-6; volts += step) {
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

function rungOf(siemens: f64): i32 {
  return i32(0.5 + (RUNGS_PER_OCTAVE / Math.LN2) * Math.log(siemens / LOWEST_RUNG_SIEMENS));
}
