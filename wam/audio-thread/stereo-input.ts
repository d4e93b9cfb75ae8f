/**
 * Mixes any input to stereo by Web Audio's rules for speakers. The node could ask the browser for
 * that, but Chromium then sums even a lone stereo source into a buffer of its own, on every block.
 */
export function mixToStereo(input: Float32Array[], left: Float32Array, right: Float32Array): void {
  switch (input.length) {
    case 0:
      left.fill(0);
      right.fill(0);
      return;
    case 4:
      for (let i = 0; i < left.length; i++) {
        left[i] = 0.5 * (input[0][i] + input[2][i]);
        right[i] = 0.5 * (input[1][i] + input[3][i]);
      }
      return;
    case 6:
      for (let i = 0; i < left.length; i++) {
        left[i] = input[0][i] + Math.SQRT1_2 * (input[2][i] + input[4][i]);
        right[i] = input[1][i] + Math.SQRT1_2 * (input[2][i] + input[5][i]);
      }
      return;
    default:
      left.set(input[0]);
      right.set(input[input.length > 1 ? 1 : 0]);
  }
}
