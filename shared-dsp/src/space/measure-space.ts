/** Measures the reverberation in a recorded impulse response, which may be untrimmed and noisy. */
import { bandEnvelopes, isJudged } from './band-envelope.ts';
import { arrivalMs, isMid, measure, type ResponseMeasures } from './measures.ts';
import { sum } from './numbers.ts';
import { isSweep, keepsSounding, tonalShare } from './refusals.ts';
import {
  channelsToMeasure,
  checkResponseLength,
  checkResponseRate,
  ImpulseResponseError,
} from './response-input.ts';

/** −120 dBFS. */
const SILENT_PEAK = 1e-6;
/** −72 dBFS. A steady sound under this is the dither of a silent file. */
const DITHER_PEAK = 2.5e-4;
const DIRECT_SOUND_SECONDS = 0.0025;
/** A response that is over within this time is a loudspeaker's or a filter's. */
const MIN_REVERBERATION_MS = 25;
/** Notes have more of their energy than this in narrow peaks, and even a ringing space has less. */
const MAX_TONAL_SHARE = 0.5;
/** A band that falls less than this, where others do fall, holds only noise. */
const MIN_BAND_RANGE_DB = 10;

/** Throws an `ImpulseResponseError` for audio that is no impulse response. */
export function measureSpace(
  recording: readonly Float32Array[],
  sampleRateHz: number,
): ResponseMeasures {
  checkChannels(recording);
  checkResponseRate(sampleRateHz);
  checkResponseLength(recording[0].length / sampleRateHz);
  const channels = channelsToMeasure(recording);
  const sizes = sampleSizes(channels);
  const peak = sizes.reduce((a, b) => Math.max(a, b), 0);
  if (!Number.isFinite(peak)) refuse('holds samples that are not finite numbers.');
  if (peak < SILENT_PEAK)
    refuse(recording.length > 2 ? 'is silent in its first channel.' : 'is silent.');

  const { start, directEnd, end } = findReverberation(sizes, peak, sampleRateHz);
  const reverberation = channels.map((samples) =>
    samples
      .slice(start, end)
      .fill(0, 0, directEnd - start)
      .map((sample) => sample / peak),
  );
  const energyOf = (samples: Float32Array): number => samples.reduce((e, x) => e + x * x, 0);
  const tooShort =
    'holds no reverberation: it is over at once, as a click or a cabinet’s response is.';
  const isBrief = end - start < (MIN_REVERBERATION_MS * sampleRateHz) / 1000;
  if (isBrief || sum(reverberation.map(energyOf)) < 1e-4) refuse(tooShort);

  const envelopes = bandEnvelopes(reverberation, sampleRateHz);
  if (isSweep(envelopes)) refuse('is a sweep. Deconvolve it into an impulse response first.');
  if (keepsSounding(envelopes)) {
    refuse(
      peak < DITHER_PEAK
        ? 'is silent, but for faint noise.'
        : 'is not an impulse response: it keeps sounding, as music or noise does, and does not die away.',
    );
  }
  const loudest = reverberation.reduce((a, b) => (energyOf(a) >= energyOf(b) ? a : b));
  if (tonalShare(loudest, sampleRateHz) > MAX_TONAL_SHARE)
    refuse('is not an impulse response: it holds pitched notes, as music does.');
  const space = measure(envelopes, true);
  if (arrivalMs(space, 0.99) < MIN_REVERBERATION_MS) refuse(tooShort);
  return withUsableBands(space);
}

function refuse(problem: string): never {
  throw new ImpulseResponseError(problem);
}

function checkChannels(channels: readonly Float32Array[]): void {
  const areArrays =
    Array.isArray(channels) && channels.every((samples) => samples instanceof Float32Array);
  if (!areArrays || channels.length === 0)
    throw new TypeError('An impulse response is an array with one Float32Array for each channel.');
  if (channels.some(({ length }) => length !== channels[0].length))
    throw new RangeError(
      `The channels differ in length: ${channels.map((c) => c.length).join(', ')}.`,
    );
}

/** The larger of the two channels' absolute values in each frame. */
function sampleSizes([left, right = left]: readonly Float32Array[]): Float32Array {
  return left.map((sample, frame) => Math.max(Math.abs(sample), Math.abs(right[frame])));
}

/** The frames at which the response starts, its direct sound is over, and digital silence begins. */
function findReverberation(
  sizes: Float32Array,
  peak: number,
  sampleRateHz: number,
): { start: number; directEnd: number; end: number } {
  const end = sizes.findLastIndex((size) => size > 0) + 1;
  // ISO 3382 starts 20 dB under the peak. Noise before the response must not count as its start.
  const threshold = Math.min(
    Math.max(peak / 10, 2 * quietestPeak(sizes, end, sampleRateHz)),
    peak / 2,
  );
  const start = sizes.findIndex((size) => size >= threshold);
  const rise = sizes.subarray(start, start + Math.round(sampleRateHz / 1000));
  const direct = start + rise.indexOf(Math.max(...rise));
  return { start, directEnd: direct + Math.round(DIRECT_SOUND_SECONDS * sampleRateHz), end };
}

/** The peak of the quietest 50 ms that are not digital silence. */
function quietestPeak(sizes: Float32Array, end: number, sampleRateHz: number): number {
  const blockFrames = Math.round(0.05 * sampleRateHz);
  let quietest = Infinity;
  for (let start = 0; start + blockFrames <= end; start += blockFrames) {
    const blockPeak = sizes.subarray(start, start + blockFrames).reduce((a, b) => Math.max(a, b));
    if (blockPeak > 0) quietest = Math.min(quietest, blockPeak);
  }
  return Number.isFinite(quietest) ? quietest : 0;
}

/**
 * Leaves out the bands that are lost in noise, and rounds the rest. The fit then does not depend on
 * the last bits of a decoder's output, so the panel and the command give the same settings.
 */
function withUsableBands({ bands, arrivedShare }: ResponseMeasures): ResponseMeasures {
  const midRangeDb = Math.max(...bands.map(({ hz, rangeDb }) => (isMid(hz) ? rangeDb : 0)));
  // A gated reverb falls in no band, and all of its bands count.
  const minRangeDb = midRangeDb < MIN_BAND_RANGE_DB ? -Infinity : MIN_BAND_RANGE_DB;
  const usable = bands.filter(({ hz, rangeDb }) => rangeDb >= (isJudged(hz) ? minRangeDb : 25));
  const loudestDb = Math.max(...usable.map(({ levelDb }) => levelDb));
  return {
    bands: usable.map(({ hz, t30Seconds, levelDb, rangeDb }) => ({
      hz,
      t30Seconds: Number(t30Seconds.toPrecision(3)),
      levelDb: Math.round(10 * (levelDb - loudestDb)) / 10,
      rangeDb: Math.round(Math.min(rangeDb, 60)),
    })),
    arrivedShare,
  };
}
