/** The part of a parameter that validation needs. It is plain data, so it can cross threads. */
export interface ValueRange {
  readonly type: 'float' | 'boolean' | 'choice';
  readonly min: number;
  readonly max: number;
  readonly defaultValue: number;
  /** WAM's power curve for normalized values: min + range · n^(1.5^exponent). */
  readonly exponent: number;
}

/** Clamps a finite value, and rounds it if the parameter is discrete. */
export function constrain(range: ValueRange, value: number): number {
  const rounded = range.type === 'float' ? value : Math.round(value);
  // Adding zero turns −0, which JSON cannot hold, into 0.
  return Math.min(Math.max(rounded, range.min), range.max) + 0;
}

export function normalize(range: ValueRange, value: number): number {
  const share = (constrain(range, value) - range.min) / (range.max - range.min);
  return share ** (1.5 ** -range.exponent);
}

export function denormalize(range: ValueRange, normalized: number): number {
  const share = Math.min(Math.max(normalized, 0), 1) ** (1.5 ** range.exponent);
  return constrain(range, range.min + (range.max - range.min) * share);
}

/** The value to use for what a host sent, or NaN if it is not a finite number. */
export function accept(range: ValueRange, value: unknown, normalized = false): number {
  if (typeof value === 'boolean' && range.type === 'boolean') return Number(value);
  if (typeof value !== 'number' || !Number.isFinite(value)) return NaN;
  return normalized ? denormalize(range, value) : constrain(range, value);
}
