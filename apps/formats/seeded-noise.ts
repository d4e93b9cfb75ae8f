/** Seeded white noise from −1 to 1, on Marsaglia's 32-bit xorshift. */
export function noiseFrom(seed: number): () => number {
  const state = Int32Array.of(Math.imul(seed, 0x9e3779b9));
  return () => {
    state[0] ^= state[0] << 13;
    state[0] ^= state[0] >>> 17;
    state[0] ^= state[0] << 5;
    return state[0] / 2 ** 31;
  };
}
