/** A seeded generator of numbers from 0 to 1, on a Weyl sequence with an integer hash. */
export function seededRandom(seed: number): () => number {
  let state = seed >>> 0;
  return () => {
    state = (state + 0x9e3779b9) >>> 0;
    let bits = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

export function generate(frames: number, sampleAt: (frame: number) => number): Float32Array {
  const samples = new Float32Array(Math.round(frames));
  for (let frame = 0; frame < samples.length; frame++) samples[frame] = sampleAt(frame);
  return samples;
}

export const sine = (hz: number, peak: number, frames: number, sampleRate = 48000) =>
  generate(frames, (frame) => peak * Math.sin((2 * Math.PI * hz * frame) / sampleRate));

export function noise(peak: number, frames: number, seed = 1): Float32Array {
  const random = seededRandom(seed);
  return generate(frames, () => peak * (2 * random() - 1));
}

export const impulse = (frames: number, height = 1, atFrame = 0) =>
  generate(frames, (frame) => (frame === atFrame ? height : 0));
