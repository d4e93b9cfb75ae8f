/** The unit of the currents that reach a clipping stage. */
export const UNIT_AMPS = 240e-9;
/** The largest of those currents, in that unit: 3.5 V across the gain leg. */
export const MAX_UNITS: f32 = 3072;
/**
 * The three past voltages of a step weigh no more than this, as a multiple of its table's
 * conductance.
 */
const MAX_HISTORY = 3.2;

const LOWEST_TABLE_SIEMENS = 1e-5;
const TABLE_RATIO = 1.1;
const TABLE_COUNT = 36;

/**
 * One straight line is used while the diodes' current changes by this share. It errs by a microvolt
 * or two.
 */
const STRAIGHT_SHARE = 1.0 / 64;

/**
 * The voltage across a conductance and opposed diodes, all in parallel, against the current that they
 * share. It is made of tangents, one for each whole number of the diodes' `segmentAmps`.
 */
@final
export class DiodeTable {
  /** The segments on each side of the one that is centred on zero. */
  readonly reach: i32;
  /** An intercept and a slope for each segment, from the most negative. */
  private readonly segments: StaticArray<f32>;

  constructor(
    diodes: OpposedDiodes,
    readonly siemens: f64,
  ) {
    const unit = diodes.segmentAmps;
    const reach = i32((MAX_UNITS * UNIT_AMPS + MAX_HISTORY * siemens * diodes.maxVolts) / unit) + 1;
    const segments = new StaticArray<f32>(2 * (2 * reach + 1));
    for (let side = -1; side <= 1; side += 2) {
      let intercept = 0.0;
      let slope = 0.0;
      for (let i = 0, count = 1; i <= reach;) {
        const middle = f64(side) * (f64(i) + f64(count - 1) / 2);
        const volts = diodes.voltsAt(middle * unit, siemens, intercept + slope * middle);
        const tangent = unit / (siemens + diodes.latestSiemens);
        // Tangents all lie on one side of a curve. This shift makes their mean error zero.
        const shift = i == 0 ? 0 : ((tangent - slope) * f64(side * count)) / 24;
        slope = tangent;
        intercept = volts + shift - slope * middle;
        for (const end = min(i + count, reach + 1); i < end; i++) {
          segments[2 * (reach + side * i)] = f32(intercept);
          segments[2 * (reach + side * i) + 1] = f32(slope);
        }
        count = 1 + i32(STRAIGHT_SHARE * abs(middle - (siemens * volts) / unit));
      }
    }
    this.reach = reach;
    this.segments = segments;
  }

  /** The address of the segment that is centred on zero. */
  @inline get centre(): usize {
    return changetype<usize>(this.segments) + (usize(this.reach) << 3);
  }
}

/** Shockley diodes that conduct each way, and their tables for a geometric series of conductances. */
@final
export class OpposedDiodes {
  /** Their conductance for a small change, at the voltage that `voltsAt` last gave. */
  latestSiemens: f64 = 0;
  private readonly tables: StaticArray<DiodeTable | null> = new StaticArray<DiodeTable | null>(
    TABLE_COUNT,
  );

  /**
   * `thermalVolts` includes the emission coefficient. `inSeries` of them pass a positive current,
   * and one a negative. `maxVolts` is more than the voltage across them ever is. Softer knees allow
   * wider segments.
   */
  constructor(
    private readonly saturationAmps: f64,
    private readonly thermalVolts: f64,
    private readonly seriesOhms: f64,
    private readonly inSeries: f64,
    readonly maxVolts: f64,
    readonly segmentAmps: f64,
  ) {}

  /** Makes any tables that a range of conductances still lacks. It allocates. */
  prepare(lowestSiemens: f64, highestSiemens: f64): void {
    let siemens = LOWEST_TABLE_SIEMENS;
    for (let index = 0; siemens < highestSiemens * TABLE_RATIO; index++) {
      const needed = siemens > lowestSiemens / TABLE_RATIO;
      if (needed && !this.tables[index]) this.tables[index] = new DiodeTable(this, siemens);
      siemens *= TABLE_RATIO;
    }
  }

  /** The table that isCloseTo a conductance in a prepared range. */
  tableFor(siemens: f64): DiodeTable {
    let index = 0;
    while (!this.tables[index] || !isCloseTo(this.tables[index]!, siemens)) index++;
    return this.tables[index]!;
  }

  /** Solves for the voltage by Newton's method, from a guess that is close or too large. */
  voltsAt(amps: f64, siemens: f64, guessVolts: f64): f64 {
    const perUpVolt = 1 / (this.inSeries * this.thermalVolts);
    const perDownVolt = 1 / this.thermalVolts;
    const ohms = this.seriesOhms * (amps > 0 ? this.inSeries : 1);
    let volts = guessVolts;
    let junctionSiemens = 0.0;
    for (let step = 1.0; abs(step) > 1e-5; volts += step) {
      const diodeAmps = amps - siemens * volts;
      const junctionVolts = volts - ohms * diodeAmps;
      const upAmps = this.saturationAmps * Math.exp(junctionVolts * perUpVolt);
      const downAmps = this.saturationAmps * Math.exp(-junctionVolts * perDownVolt);
      junctionSiemens = upAmps * perUpVolt + downAmps * perDownVolt;
      step = (diodeAmps - upAmps + downAmps) / (siemens + junctionSiemens);
    }
    this.latestSiemens = junctionSiemens / (1 + ohms * junctionSiemens);
    return volts;
  }
}

/** Whether a table is within 5% of a conductance. Neighbours overlap a little, so one always is. */
// @inline
export function isCloseTo(table: DiodeTable, siemens: f64): bool {
  return abs(table.siemens - siemens) < 0.05 * table.siemens;
}
