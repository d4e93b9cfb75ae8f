/** ITU-R BS.1770-4 at 48 kHz, with the coefficients of its Tables 1 and 2. */
const STAGES = [
  {
    b: [1.53512485958697, -2.69169618940638, 1.19839281085285],
    a: [-1.69065929318241, 0.73248077421585],
  },
  { b: [1, -2, 1], a: [-1.99004745483398, 0.99007225036621] },
];
const BLOCK_FRAMES = 19200;

function weighted(samples: ArrayLike<number>): Float64Array {
  let x = new Float64Array(samples);
  for (const { b, a } of STAGES) {
    const y = new Float64Array(x.length);
    for (let n = 0; n < x.length; n++) {
      y[n] = b[0] * x[n];
      if (n >= 1) y[n] += b[1] * x[n - 1] - a[0] * y[n - 1];
      if (n >= 2) y[n] += b[2] * x[n - 2] - a[1] * y[n - 2];
    }
    x = y;
  }
  return x;
}

/** Gated loudness in LUFS. One channel counts as the same on both sides, as a plugin hears it. */
export function loudness([left, right = left]: readonly ArrayLike<number>[]): number {
  const sides = [weighted(left), weighted(right)];
  const blocks: number[] = [];
  for (let start = 0; start + BLOCK_FRAMES <= left.length; start += BLOCK_FRAMES / 4) {
    let sum = 0;
    for (const side of sides) for (let n = 0; n < BLOCK_FRAMES; n++) sum += side[start + n] ** 2;
    blocks.push(sum / BLOCK_FRAMES);
  }
  const level = (powers: number[]) =>
    -0.691 + 10 * Math.log10(powers.reduce((sum, power) => sum + power, 0) / powers.length);
  const above = (lufs: number) => blocks.filter((power) => level([power]) > lufs);
  return level(above(Math.max(level(above(-70)) - 10, -70)));
}
