/**
 * The measures by which a match is judged, made another way than Match makes them: with zero-phase
 * filters in the frequency domain, at the response's own rate, and a plain cut at the noise floor.
 */
import FFT from 'fft.js';

export const OCTAVES_HZ = [125, 250, 500, 1000, 2000, 4000, 8000];

export interface Measures {
  t30: number[];
  /** Energy per hertz in each octave, with any offset. */
  levelDb: number[];
  c80Db: number;
}

const db = (power: number) => 10 * Math.log10(power);
const total = (values: ArrayLike<number>) =>
  Array.prototype.reduce.call(values, (a, b) => a + b, 0) as number;
const mean = (values: ArrayLike<number>) => total(values) / values.length;

/** The power in each frame of each octave, which has the magnitude of a sixth-order Butterworth filter. */
function octavePowers([left, right]: readonly Float32Array[], sampleRate: number) {
  const size = 2 ** Math.ceil(Math.log2(left.length + 0.1 * sampleRate));
  const fft = new FFT(size);
  const [signal, spectrum, filtered] = [0, 1, 2].map(() => new Float64Array(2 * size));
  // The filters are real, so one complex transform carries both channels.
  left.forEach((sample, i) => ([signal[2 * i], signal[2 * i + 1]] = [sample, right?.[i] ?? 0]));
  fft.transform(spectrum, signal);
  return OCTAVES_HZ.filter((hz) => hz < 0.4 * sampleRate).map((centreHz) => {
    for (let bin = 1; bin < size; bin++) {
      const ratio = (Math.min(bin, size - bin) * sampleRate) / size / centreHz;
      const square = 2 * (ratio - 1 / ratio) ** 2;
      const gain = 1 / Math.sqrt(1 + square * square * square);
      filtered[2 * bin] = gain * spectrum[2 * bin];
      filtered[2 * bin + 1] = gain * spectrum[2 * bin + 1];
    }
    fft.inverseTransform(signal, filtered);
    return new Float64Array(left.length).map((_, i) => signal[2 * i] ** 2 + signal[2 * i + 1] ** 2);
  });
}

function slopeOf(values: ArrayLike<number>) {
  const middle = (values.length - 1) / 2;
  let [covariance, variance] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    covariance += (i - middle) * values[i];
    variance += (i - middle) ** 2;
  }
  return covariance / variance;
}

/**
 * The backward integral is cut 5 dB over the noise, and its tail is extrapolated. The noise is read
 * before the last tenth of the response, which is often faded out.
 */
function t30Of(power: Float64Array, sampleRate: number) {
  const block = Math.round(0.02 * sampleRate);
  const levels = Array.from({ length: Math.floor(power.length / block) }, (_, i) =>
    db(mean(power.subarray(i * block, (i + 1) * block)) + 1e-40),
  );
  const peakDb = Math.max(...levels);
  const cutDb = Math.max(
    db(mean(power.subarray(0.8 * power.length, 0.9 * power.length))) + 5,
    peakDb - 70,
  );
  const cut = levels.findIndex(
    (_, i) => i > levels.indexOf(peakDb) && mean(levels.slice(i, i + 5)) < cutDb,
  );
  if (cut < 0) throw new Error('The oracle finds no decay in this response.');
  const late = levels.slice(
    levels.findLastIndex((level, i) => i < cut - 2 && level > cutDb + 20) + 1,
    cut,
  );
  const nepersPerFrame = (-slopeOf(late) * Math.LN10) / 10 / block;
  let remaining = 10 ** (cutDb / 10) / nepersPerFrame;
  const curve = new Float64Array(cut * block);
  for (let i = curve.length - 1; i >= 0; i--) curve[i] = remaining += power[i];
  const [first, last] = [-5, -35].map((fall) =>
    curve.findIndex((x) => x < remaining * 10 ** (fall / 10)),
  );
  return -60 / sampleRate / slopeOf(curve.subarray(first, last < 0 ? undefined : last).map(db));
}

/** Measures a response whose first frame is time zero, and which has no direct sound. */
export function measuresOf(channels: readonly Float32Array[], sampleRate: number): Measures {
  const powers = octavePowers(channels, sampleRate);
  const earlyFrames = Math.round(0.08 * sampleRate);
  const early = mean(powers.slice(2, 5).map((p) => total(p.subarray(0, earlyFrames)) / total(p)));
  return {
    t30: powers.map((power) => t30Of(power, sampleRate)),
    levelDb: powers.map((power, octave) => db(total(power) / OCTAVES_HZ[octave])),
    c80Db: db(early / (1 - early)),
  };
}

/** Takes off a recording's leading silence and 2.5 ms of direct sound, and all channels but the first of four. */
export function withoutDirectSound(recording: readonly Float32Array[], sampleRate: number) {
  const channels = recording.length > 2 ? [recording[0]] : recording;
  const peak = channels[0].reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  const start = channels[0].findIndex((sample) => Math.abs(sample) > peak / 10);
  return channels.map((samples) =>
    samples.slice(start).fill(0, 0, Math.round(0.0025 * sampleRate)),
  );
}

/** Compares the octaves that `space` has. */
export function errorsOf(reverb: Measures, space: Measures) {
  const percents = space.t30.map((seconds, i) => 100 * Math.abs(reverb.t30[i] / seconds - 1));
  const differences = space.levelDb.map((level, i) => reverb.levelDb[i] - level);
  return {
    t30MeanPercent: mean(percents),
    t30WorstPercent: Math.max(...percents),
    colorDb: Math.sqrt(mean(differences.map((x) => (x - mean(differences)) ** 2))),
    c80Db: reverb.c80Db - space.c80Db,
  };
}
