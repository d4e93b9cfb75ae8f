/** Tells an impulse response from other sounds that get chosen by mistake. */
import FFT from 'fft.js';
import { BANDS, isJudged } from './band-envelope.ts';
import { dbToPower, powerToDb, sum, windowMeans } from './numbers.ts';

/** In a response all bands start together. Even a spring disperses them by only hundredths of a second. */
const MAX_START_SPREAD_MS = 150;

/** Whether the bands sound one after another, upwards or downwards. */
export function isSweep(envelopes: readonly Float64Array[]): boolean {
  const startsMs = envelopes
    .filter((_, index) => isJudged(BANDS[index].hz))
    .map((envelope) => {
      let energyToCome = 0.2 * sum(envelope);
      return envelope.findIndex((energy) => (energyToCome -= energy) <= 0);
    });
  const spreadMs = startsMs[startsMs.length - 1] - startsMs[0];
  const gapsMs = startsMs.slice(1).map((ms, index) => ms - startsMs[index]);
  if (Math.abs(spreadMs) < MAX_START_SPREAD_MS || gapsMs.some((gap) => gap * spreadMs < 0))
    return false;
  // A long bass also builds up late, but it overlaps the treble, which a sweep's does not.
  const last = envelopes[spreadMs > 0 ? startsMs.length : 1];
  const firstStartMs = Math.min(...startsMs);
  return sum(last, 0, firstStartMs + Math.floor(Math.abs(spreadMs) / 3)) < 0.02 * sum(last);
}

/** A gated or a reversed reverb may keep its level for this long. */
const MAX_SUSTAIN_MS = 1200;
const SUSTAIN_WINDOW_MS = 50;

/** Whether the sound keeps its level, or keeps coming back to it, where a response would fall. */
export function keepsSounding(envelopes: readonly Float64Array[]): boolean {
  const mids = envelopes[0].map((_, ms) => sum([3, 4, 5].map((band) => envelopes[band][ms])));
  // Each window takes the loudest level still to come, which bridges the gaps between echoes.
  const levels = windowMeans(mids, SUSTAIN_WINDOW_MS);
  for (let i = levels.length - 2; i >= 0; i--) levels[i] = Math.max(levels[i], levels[i + 1]);
  const lastWithin = (db: number): number =>
    levels.findLastIndex((level) => level >= levels[0] * dbToPower(-db));
  if (lastWithin(10) * SUSTAIN_WINDOW_MS < MAX_SUSTAIN_MS) return false;
  // An even decay loses 11 dB between these points.
  const [early, late] = [0.15, 0.6].map((share) => levels[Math.round(share * lastWithin(25))]);
  return powerToDb(early / late) < 4.5;
}

const TONE_FRAME_SECONDS = 0.17;
const TONE_FRAMES = 12;
const TONE_RANGE_HZ = [180, 3500];
const NEIGHBOUR_BINS = 20;

/**
 * The share of the first second's energy that lies in narrow peaks, 10 dB over the median of their
 * neighbours. A response's spectrum is like noise's and has almost none there, and notes have most.
 */
export function tonalShare(samples: Float32Array, sampleRateHz: number): number {
  const size = 2 ** Math.round(Math.log2(TONE_FRAME_SECONDS * sampleRateHz));
  const fft = new FFT(size);
  const window = new Float64Array(size).map((_, i) => Math.sin((Math.PI * i) / size) ** 2);
  const bins = new Float64Array(2 * size);
  const [low, high] = TONE_RANGE_HZ.map((hz) => Math.round((hz * size) / sampleRateHz));
  let [tonal, total] = [0, 0];
  for (let frame = 0; frame < TONE_FRAMES; frame++) {
    const start = ((frame - 1) * size) / 2;
    fft.realTransform(
      bins,
      window.map((weight, i) => weight * (samples[start + i] ?? 0)),
    );
    const power = new Float64Array(high + NEIGHBOUR_BINS).map(
      (_, bin) => bins[2 * bin] ** 2 + bins[2 * bin + 1] ** 2,
    );
    for (let bin = low; bin < high; bin++) {
      const around = power.slice(bin - NEIGHBOUR_BINS, bin + NEIGHBOUR_BINS).sort();
      if (power[bin] > 10 * around[NEIGHBOUR_BINS]) tonal += power[bin];
      total += power[bin];
    }
  }
  return tonal / total;
}
