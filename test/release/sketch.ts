/** A render in 64 numbers, from which the null between two renders can be estimated. */
import { generate, noise, seededRandom } from '../support/signals.ts';

const BUCKETS = 64;
const SOUND_SECONDS = 0.35;
const TAIL_SECONDS = 0.45;

/** A plucked chord over hiss that falls by 60 dB, so that every level occurs, and then silence. */
export function probe(sampleRate: number): Float32Array[] {
  const soundFrames = SOUND_SECONDS * sampleRate;
  const frames = Math.round((SOUND_SECONDS + TAIL_SECONDS) * sampleRate);
  return [
    [55, 440, 2960],
    [82, 659, 3520],
  ].map((chord, side) => {
    const hiss = noise(0.2, frames, side + 1);
    return generate(frames, (frame) => {
      if (frame >= soundFrames) return 0;
      const tones = chord.map((hz) => 0.15 * Math.sin((2 * Math.PI * hz * frame) / sampleRate));
      return (tones[0] + tones[1] + tones[2] + hiss[frame]) * 1000 ** -((frame / soundFrames) ** 2);
    });
  });
}

/**
 * A count sketch (Charikar, Chen and Farach-Colton 2002): every sample is added to one bucket, with
 * a random sign. It is linear and keeps energy, so the null between two sketches is that between
 * their renders, give or take 1 dB, and no sample goes unseen.
 */
export function sketch(channels: ArrayLike<number>[]): Float32Array {
  const random = seededRandom(1);
  const sums = new Float64Array(BUCKETS);
  for (const samples of channels) {
    for (let i = 0; i < samples.length; i++) {
      const draw = Math.floor(2 * BUCKETS * random());
      sums[draw >> 1] += draw & 1 ? samples[i] : -samples[i];
    }
  }
  return Float32Array.from(sums);
}

export const sketchToText = (sums: Float32Array) =>
  btoa(String.fromCharCode(...new Uint8Array(sums.buffer)));

export const sketchFromText = (text: string) =>
  new Float32Array(Uint8Array.from(atob(text), (byte) => byte.charCodeAt(0)).buffer);
