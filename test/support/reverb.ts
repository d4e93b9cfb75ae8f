/** Measurements of a reverb's impulse response. */
import { energy, powerSpectrum } from './measure.ts';

type Samples = Float32Array | Float64Array;

const mean = (values: Float64Array) => values.reduce((a, b) => a + b) / values.length;

/** The energy still to come at each frame, in dB below the whole (Schroeder 1965). */
export function decayCurveDb(...channels: Samples[]): Float64Array {
  const curve = new Float64Array(channels[0].length);
  let remaining = 0;
  for (let i = curve.length - 1; i >= 0; i--) {
    for (const samples of channels) remaining += samples[i] ** 2;
    curve[i] = remaining;
  }
  for (let i = 0; i < curve.length; i++) curve[i] = 10 * Math.log10(curve[i] / remaining);
  return curve;
}

/**
 * T30 as in ISO 3382, in seconds: a line fitted to the decay curve from −5 to −35 dB, and extended
 * to 60 dB. The energies of several channels are added. Render at least 0.8 of the decay time.
 */
export function decayTime(response: Samples | Samples[], sampleRate = 48000): number {
  const curve = decayCurveDb(...(Array.isArray(response) ? response : [response]));
  const first = curve.findIndex((db) => db <= -5);
  const end = curve.findIndex((db) => db <= -35);
  if (first < 0 || end < 0) throw new Error('The response does not fall by 35 dB.');
  const middle = (first + end - 1) / 2;
  let covariance = 0;
  let variance = 0;
  for (let i = first; i < end; i++) {
    covariance += (i - middle) * curve[i];
    variance += (i - middle) ** 2;
  }
  return (-60 * variance) / covariance / sampleRate;
}

/** Four equal band-pass sections, whose half-power edges together lie `octaves` apart. */
export function bandPass(samples: Samples, hz: number, sampleRate = 48000, octaves = 1 / 3) {
  const sections = 4;
  const angle = (2 * Math.PI * hz) / sampleRate;
  const width = 2 * Math.sinh((((Math.LN2 / 2) * octaves) / Math.sin(angle)) * angle);
  const alpha = (Math.sin(angle) * width) / 2 / Math.sqrt(2 ** (1 / sections) - 1);
  const [b0, a1, a2] = [alpha, -2 * Math.cos(angle), 1 - alpha].map((c) => c / (1 + alpha));
  const output = new Float64Array(samples);
  for (let section = 0; section < sections; section++) {
    let s1 = 0;
    let s2 = 0;
    for (let i = 0; i < output.length; i++) {
      const x = output[i];
      const y = b0 * x + s1;
      s1 = s2 - a1 * y;
      s2 = -b0 * x - a2 * y;
      output[i] = y;
    }
  }
  return output;
}

/** T30 in a band, a third of an octave wide unless told otherwise. */
export function bandDecayTime(
  response: Samples | Samples[],
  hz: number,
  sampleRate = 48000,
  octaves = 1 / 3,
): number {
  const channels = Array.isArray(response) ? response : [response];
  return decayTime(
    channels.map((samples) => bandPass(samples, hz, sampleRate, octaves)),
    sampleRate,
  );
}

/** A Hann window of 20 ms, centred on `seconds`. */
function windowAt(samples: Samples, seconds: number, sampleRate: number) {
  const size = Math.round(0.02 * sampleRate);
  const start = Math.round(seconds * sampleRate - size / 2);
  const weightAt = (i: number) => (2 / size) * Math.sin((Math.PI * (i + 0.5)) / size) ** 2;
  const powerAt = (i: number) => (samples[start + i] ?? 0) ** 2;
  let meanPower = 0;
  for (let i = 0; i < size; i++) meanPower += weightAt(i) * powerAt(i);
  return { size, weightAt, powerAt, meanPower };
}

/** The share of Gaussian noise that lies more than one standard deviation from zero. */
const GAUSSIAN_OUTLIERS = 0.31731;

/**
 * Normalised echo density (Abel and Huang 2006) in a 20 ms Hann window centred on `seconds`: near 0
 * for separate echoes, and 1 for Gaussian noise.
 */
export function echoDensity(samples: Samples, seconds: number, sampleRate = 48000): number {
  const { size, weightAt, powerAt, meanPower } = windowAt(samples, seconds, sampleRate);
  let outliers = 0;
  for (let i = 0; i < size; i++) if (powerAt(i) > meanPower) outliers += weightAt(i);
  return outliers / GAUSSIAN_OUTLIERS;
}

/** The largest magnitude of the normalised cross-correlation, over lags up to `maxLagFrames` either way. */
export function correlation(left: Samples, right: Samples, maxLagFrames = 0): number {
  let largest = 0;
  for (let lag = -maxLagFrames; lag <= maxLagFrames; lag++) {
    let sum = 0;
    const end = Math.min(left.length, right.length - lag);
    for (let i = Math.max(0, -lag); i < end; i++) sum += left[i] * right[i + lag];
    largest = Math.max(largest, Math.abs(sum));
  }
  return largest / Math.sqrt(energy(left) * energy(right));
}

/** Undoes an exponential decay, so that every part of a tail counts alike. */
export const withoutDecay = (samples: Samples, decaySeconds: number, sampleRate = 48000) =>
  Float64Array.from(samples).map((x, i) => x * 1000 ** (i / sampleRate / decaySeconds));

/**
 * How far the strongest spectral line stands above the mean of the 256 bins around it, in dB, over
 * the bins that are within 60 dB of the strongest. Noise gives 9 to 12 dB, and a lone tone over 21.
 */
export function toneProminenceDb(samples: Samples): number {
  const reach = 128;
  const power = powerSpectrum(
    Float64Array.from(samples).map((x, i) => x * Math.sin((Math.PI * i) / samples.length) ** 2),
  );
  const floor = 1e-6 * power.reduce((a, b) => Math.max(a, b));
  let largest = 0;
  power.forEach((line, bin) => {
    if (line < floor || line < power[bin - 1] || line < power[bin + 1]) return;
    const around = power.subarray(Math.max(bin - reach, 0), bin + reach);
    largest = Math.max(largest, (line * around.length) / around.reduce((a, b) => a + b));
  });
  return 10 * Math.log10(largest);
}

/**
 * How free of ringing a tail is, from 200 Hz to 4 kHz: the geometric over the arithmetic mean of its
 * spectrum, once the decay and the spectrum's broad shape are undone. Separate modes give little.
 * Noise gives 0.92 for a decay of 2 s, and 0.98 for 8 s. Render at least 0.85 of the decay time.
 */
export function flatness(response: Samples, decaySeconds: number, sampleRate = 48000): number {
  const size = 16384 * 2 ** Math.round(Math.log2(sampleRate / 48000));
  const reach = 50;
  const [start, end] = [0.25, 0.85].map((share) => Math.round(share * decaySeconds * sampleRate));
  if (end > response.length || end - start < size) throw new Error('The tail is too short.');
  const tail = withoutDecay(response.subarray(start, end), decaySeconds, sampleRate);
  const window = Float64Array.from({ length: size }, (_, i) => Math.sin((Math.PI * i) / size) ** 2);
  const power = new Float64Array(size / 2);
  for (let at = 0; at + size <= tail.length; at += size / 2) {
    const frame = powerSpectrum(window.map((weight, i) => weight * tail[at + i]));
    frame.forEach((value, bin) => (power[bin] += value));
  }
  const [first, last] = [200, 4000].map((hz) => Math.round((hz * size) / sampleRate));
  const relative = power
    .slice(first, last + 1)
    .map((value, i) => value / mean(power.subarray(first + i - reach, first + i + reach + 1)));
  return Math.exp(mean(relative.map(Math.log))) / mean(relative);
}

/** The mean echo density from 20 to 100 ms after the first sound. */
export function earlyEchoDensity(response: Samples, sampleRate = 48000): number {
  const onset = onsetFrame(response) / sampleRate;
  const times = Float64Array.from({ length: 81 }, (_, ms) => onset + (20 + ms) / 1000);
  return mean(times.map((seconds) => echoDensity(response, seconds, sampleRate)));
}

/** The seconds from the first sound until the power in the 20 ms window peaks, to a millisecond. */
export function peakTime(response: Samples, sampleRate = 48000): number {
  const onset = onsetFrame(response) / sampleRate;
  const count = Math.min(500, Math.floor(1000 * (response.length / sampleRate - onset)));
  const powers = Array.from(
    { length: count },
    (_, ms) => windowAt(response, onset + ms / 1000, sampleRate).meanPower,
  );
  return powers.indexOf(Math.max(...powers)) / 1000;
}

/** The first frame that sounds, or −1. */
export const onsetFrame = (samples: Samples) => samples.findIndex((sample) => sample !== 0);
