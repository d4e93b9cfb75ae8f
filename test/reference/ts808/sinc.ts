/** Resampling by Kaiser-windowed sincs, with no delay. */

function besselI0(x: number): number {
  let sum = 1;
  for (let k = 1, term = 1; term > 1e-17 * sum; k++) sum += term *= (x / (2 * k)) ** 2;
  return sum;
}

/** A low-pass of 2·half + 1 taps with unity gain at DC. The cutoff is in cycles per sample. */
export function kaiserLowpass(half: number, cutoff: number, beta: number): Float64Array {
  const taps = Float64Array.from({ length: 2 * half + 1 }, (_, index) => {
    const angle = 2 * Math.PI * cutoff * (index - half);
    const window = besselI0(beta * Math.sqrt(1 - (index / half - 1) ** 2));
    return window * (angle === 0 ? 1 : Math.sin(angle) / angle);
  });
  const sum = taps.reduce((total, tap) => total + tap);
  return taps.map((tap) => tap / sum);
}

/** Stuffs `up` − 1 zeros after each sample, filters by centred `taps`, and keeps every `down`th. */
export function polyphase(
  input: ArrayLike<number>,
  up: number,
  down: number,
  taps: Float64Array,
): Float64Array {
  const half = (taps.length - 1) / 2;
  return Float64Array.from({ length: Math.floor((input.length * up) / down) }, (_, n) => {
    const last = Math.min(Math.floor((n * down + half) / up), input.length - 1);
    let sum = 0;
    for (let i = Math.max(Math.ceil((n * down - half) / up), 0); i <= last; i++) {
      sum += input[i] * taps[n * down + half - i * up];
    }
    return up * sum;
  });
}

const greatestDivisor = (a: number, b: number): number => (b ? greatestDivisor(b, a % b) : a);

/** Exact to −110 dB up to 0.46 of the lower rate, and closed from 0.54. */
export function resample(input: ArrayLike<number>, fromHz: number, toHz: number): Float64Array {
  const divisor = greatestDivisor(fromHz, toHz);
  const [up, down] = [toHz / divisor, fromHz / divisor];
  const longer = Math.max(up, down);
  return polyphase(input, up, down, kaiserLowpass(48 * longer, 0.5 / longer, 11.5));
}
