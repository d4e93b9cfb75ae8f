/** The parts of Dahl and Jot 2000, a sample at a time in float64. */

export type Filter = (input: number) => number;

export class Delay {
  private readonly samples: Float64Array;
  private position = 0;

  constructor(frames: number) {
    this.samples = new Float64Array(frames);
  }

  /** What was written the whole length ago. */
  read(): number {
    return this.samples[this.position];
  }

  write(sample: number): void {
    this.samples[this.position] = sample;
    this.position = (this.position + 1) % this.samples.length;
  }
}

/** Fig. 3. With `absorb` left out it is a plain all-pass. */
export function absorbentAllpass(frames: number, g: number, absorb: Filter = (x) => x): Filter {
  const delay = new Delay(frames);
  return (x) => {
    const delayed = absorb(delay.read());
    const v = x - g * delayed;
    delay.write(v);
    return g * v + delayed;
  };
}

/** Eq. 9, with the square that the printed form lacks. */
export const allpassEnergy = (g: number, a: number): number =>
  g ** 2 + ((1 - g ** 2) ** 2 * a ** 2) / (1 - a ** 2 * g ** 2);

function firstOrder(b0: number, b1: number, a1: number): Filter {
  let x1 = 0;
  let y1 = 0;
  return (x) => {
    y1 = b0 * x + b1 * x1 - a1 * y1;
    x1 = x;
    return y1;
  };
}

/**
 * Eq. 3 as a shelf: gain `a` at DC, a^(1/ratio) at the reference, and a^(ratio^−1.5) at Nyquist. The
 * reference is in radians a frame, and may lie at most 30 dB under DC.
 */
export function shelf(a: number, ratio: number, reference: number): Filter {
  if (ratio === 1) return (x) => a * x;
  const atReference = Math.max(a ** (1 / ratio), a * 10 ** (-30 / 20));
  const atNyquist = a ** ((Math.log(atReference) / Math.log(a)) ** 1.5);
  const k =
    Math.tan(reference / 2) *
    Math.sqrt((atReference ** 2 - atNyquist ** 2) / (a ** 2 - atReference ** 2));
  return firstOrder(
    (a * k + atNyquist) / (k + 1),
    (a * k - atNyquist) / (k + 1),
    (k - 1) / (k + 1),
  );
}

/** A one-pole low-pass with `gain` at the reference, found by bisection. */
export function lowPass(gain: number, reference: number): Filter {
  let [low, high] = [0, 1];
  for (let step = 0; step < 60; step++) {
    const pole = (low + high) / 2;
    const reached = (1 - pole) / Math.sqrt(1 - 2 * pole * Math.cos(reference) + pole ** 2);
    if (reached > gain) low = pole;
    else high = pole;
  }
  return firstOrder(1 - low, 0, -low);
}

/** A first-order bilinear high-pass. Its corner is in radians a frame. */
export function highPass(corner: number): Filter {
  const k = Math.tan(corner / 2);
  return firstOrder(1 / (1 + k), -1 / (1 + k), (k - 1) / (k + 1));
}

/**
 * The bilinear transform of (s² + √(2G)·s + G) / (s² + √2·s + 1), with half of its step in dB at the
 * crossover. It takes a delay's gain `a` to a^(1/ratio) at DC, by at most 30 dB.
 */
export function bassShelf(a: number, ratio: number, crossover: number): Filter {
  const gain = Math.min(Math.max(a ** (1 / ratio - 1), 10 ** -1.5), 10 ** 1.5);
  const [b, d] = [gain ** 0.25, gain ** -0.25]
    .map((shift) => shift * Math.tan(crossover / 2))
    .map((k) => [1 + Math.SQRT2 * k + k * k, 2 * (k * k - 1), 1 - Math.SQRT2 * k + k * k]);
  let [x1, x2, y1, y2] = [0, 0, 0, 0];
  return (x) => {
    const y = (b[0] * x + b[1] * x1 + b[2] * x2 - d[1] * y1 - d[2] * y2) / d[0];
    [x1, x2, y1, y2] = [x, x1, y, y1];
    return y;
  };
}
