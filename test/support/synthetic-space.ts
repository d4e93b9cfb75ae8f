/** Impulse responses whose decay times are known, made of noise and with no reverb of ours. */
import FFT from 'fft.js';
import { seededRandom } from './signals.ts';

export interface SpaceRecipe {
  /** The decay time at 1 kHz. */
  seconds: number;
  /** The decay time at 125 Hz and at 8 kHz, as multiples of that. */
  bassRatio?: number;
  trebleRatio?: number;
  /** The slope of the spectrum at the start of the decay. */
  tiltDbPerOctave?: number;
  predelayMs?: number;
  sampleRate?: number;
  channelCount?: number;
  /** Silence before the response, or only the noise if there is any. */
  leadSeconds?: number;
  /** The direct sound's energy over the reverberation's. Without it there is no direct sound. */
  directDb?: number;
  /** White noise, relative to the level at which the reverberation starts. */
  noiseDb?: number;
  /** The file's length after the lead, as a multiple of `seconds`. */
  lengthShare?: number;
  seed?: number;
}

/** The decay time that a recipe has at a frequency. Air absorbs as the square of the frequency. */
export function decayAt({ seconds, bassRatio = 1.2, trebleRatio = 0.55 }: SpaceRecipe, hz: number) {
  const bass = bassRatio ** (1.25 / (1 + (hz / 250) ** 2));
  return (seconds * bass) / (1 + (1 / trebleRatio - 1) * (hz / 8000) ** 2);
}

/** Overlapping frames of noise, in which each frequency dies away at its own rate. */
function decayingNoise(recipe: SpaceRecipe, frames: number, random: () => number) {
  const { sampleRate = 48000, tiltDbPerOctave = -1.5 } = recipe;
  const size = 2 ** Math.round(Math.log2(0.025 * sampleRate));
  const fft = new FFT(size);
  const [bins, frame] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  const binsHz = Array.from({ length: size / 2 }, (_, bin) => (bin * sampleRate) / size);
  const gains = binsHz.map((hz) =>
    hz < 30 ? 0 : (Math.max(hz, 200) / 1000) ** (tiltDbPerOctave / 6),
  );
  const falls = binsHz.map((hz) => 10 ** (-3 * (size / 2 / sampleRate / decayAt(recipe, hz))));
  const samples = new Float32Array(frames);
  for (let start = -size / 2; start < frames; start += size / 2) {
    for (let bin = 0; bin < size / 2; bin++) {
      bins[2 * bin] = gains[bin] * (random() - 0.5);
      bins[2 * bin + 1] = gains[bin] * (random() - 0.5);
      gains[bin] *= falls[bin];
    }
    fft.inverseTransform(frame, bins);
    for (let i = Math.max(-start, 0); i < size && start + i < frames; i++)
      samples[start + i] += frame[2 * i] * Math.sin((Math.PI * i) / size);
  }
  return samples;
}

const energyOf = (samples: Float32Array) => samples.reduce((sum, x) => sum + x * x, 0);

/**
 * `recording` is the file as someone would have it. `reverberation` is what a match should sound like:
 * whole, from time zero, with no direct sound and no noise.
 */
export function syntheticSpace(recipe: SpaceRecipe) {
  const { seconds, bassRatio = 1.2, sampleRate = 48000, channelCount = 2, seed = 1 } = recipe;
  const { predelayMs = 0, leadSeconds = 0, directDb, noiseDb, lengthShare = 1.4 } = recipe;
  const random = seededRandom(seed);
  const framesOf = (time: number) => Math.round(time * sampleRate);
  const [lead, predelay] = [framesOf(leadSeconds), framesOf(predelayMs / 1000)];
  const frames = predelay + framesOf(seconds * Math.max(lengthShare, 1.3 * bassRatio, 1.4));
  const reverberation = Array.from({ length: channelCount }, () => {
    const tail = decayingNoise(recipe, frames - predelay, random);
    const gain = Math.sqrt(0.05 / energyOf(tail));
    const samples = new Float32Array(frames);
    tail.forEach((sample, frame) => (samples[predelay + frame] = gain * sample));
    return samples;
  });
  const recording = reverberation.map((tail) => {
    const samples = new Float32Array(lead + predelay + framesOf(lengthShare * seconds));
    samples.set(tail.subarray(0, samples.length - lead), lead);
    if (directDb !== undefined) samples[lead] += Math.sqrt(0.05 * 10 ** (directDb / 10));
    if (noiseDb === undefined) return samples;
    const startPower =
      energyOf(tail.subarray(predelay, predelay + framesOf(0.01))) / framesOf(0.01);
    const noisePeak = Math.sqrt(3 * startPower * 10 ** (noiseDb / 10));
    return samples.map((sample) => sample + noisePeak * (2 * random() - 1));
  });
  return { recording, reverberation: reverberation.slice(0, channelCount > 2 ? 1 : 2), sampleRate };
}

/** A 24-bit WAV or AIFF file, written from the formats' specifications. */
export function pcmFile(
  channels: Float32Array[],
  sampleRate: number,
  format: 'wav' | 'aiff' = 'wav',
) {
  const isWav = format === 'wav';
  const int = (value: number, bytes: number) => {
    const littleEndian = Array.from({ length: bytes }, (_, byte) => (value >> (8 * byte)) & 255);
    return isWav ? littleEndian : littleEndian.reverse();
  };
  const id = (text: string) => [...text].map((letter) => letter.charCodeAt(0));
  const [count, frames] = [channels.length, channels[0].length];
  const data = new Uint8Array(3 * count * frames + ((count * frames) % 2));
  channels.forEach((samples, channel) =>
    samples.forEach((x, frame) =>
      data.set(int(Math.round(x * 2 ** 23), 3), 3 * (frame * count + channel)),
    ),
  );
  const exponent = Math.floor(Math.log2(sampleRate));
  // prettier-ignore
  const chunks = isWav
    ? [id('WAVEfmt '), int(16, 4), int(1, 2), int(count, 2), int(sampleRate, 4), int(3 * count * sampleRate, 4),
       int(3 * count, 2), int(24, 2), id('data'), int(3 * count * frames, 4)].flat()
    : [id('AIFFCOMM'), int(18, 4), int(count, 2), int(frames, 4), int(24, 2), int(16383 + exponent, 2),
       int(sampleRate << (31 - exponent), 4), int(0, 4), id('SSND'), int(8 + 3 * count * frames, 4), int(0, 4), int(0, 4)].flat();
  const file = new Uint8Array(8 + chunks.length + data.length);
  file.set([...id(isWav ? 'RIFF' : 'FORM'), ...int(file.length - 8, 4), ...chunks]);
  file.set(data, 8 + chunks.length);
  return file;
}
