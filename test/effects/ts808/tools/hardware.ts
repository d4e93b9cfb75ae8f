// Prints the null of each circuit against recordings of a real pedal.
//   npx tsx test/effects/ts808/tools/hardware.ts FOLDER [PREFIX] [ID=VALUE ...]
// The folder has a mono NAME.in.wav and NAME.out.wav for each take, or the same as FLAC, lined up to
// within a millisecond. With a prefix, only the takes whose names start with it are measured.
import FFT from 'fft.js';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { readMono } from '../cases.ts';
import { pedal } from '../measure.ts';

/** The default settings. Input and Tone were fitted to the manual's TS9 takes. */
const SETTINGS = { input: -18, drive: 5, tone: 5.5 };
/** The real pedal's capacitors were already charged when the take began. */
const SKIPPED_FRAMES = 16000;
const AUDIBLE_HZ = 20000;

/** The audible bins, real and imaginary in turn. */
function audibleBins(samples: Float32Array, size: number, sampleRateHz: number): Float64Array {
  const [padded, bins] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(samples);
  new FFT(size).realTransform(bins, padded);
  return bins.subarray(0, 2 * Math.floor(size * Math.min(AUDIBLE_HZ / sampleRateHz, 0.5)));
}

/** The error's power over the recording's, in dB, after the best gain and fractional delay. */
function fittedNullDb(model: Float32Array, recording: Float32Array, sampleRateHz: number): number {
  const size = 2 ** Math.ceil(Math.log2(recording.length));
  const [x, y] = [model, recording].map((samples) => audibleBins(samples, size, sampleRateHz));
  const [modelPower, power] = [x, y].map((bins) => bins.reduce((sum, part) => sum + part ** 2, 0));
  const explainedAt = (delayFrames: number): number => {
    let product = 0;
    for (let i = 0; i < x.length; i += 2) {
      const angle = (Math.PI * i * delayFrames) / size;
      product += Math.cos(angle) * (y[i] * x[i] + y[i + 1] * x[i + 1]);
      product -= Math.sin(angle) * (y[i + 1] * x[i] - y[i] * x[i + 1]);
    }
    return product ** 2 / (modelPower * power);
  };
  let [delayFrames, explained] = [0, 0];
  for (let step = sampleRateHz / 8000; step > 1e-3; step /= 8) {
    const centre = delayFrames;
    for (let i = -8; i <= 8; i++) {
      const share = explainedAt(centre + i * step);
      if (share > explained) [delayFrames, explained] = [centre + i * step, share];
    }
  }
  return 10 * Math.log10(1 - explained);
}

const [folder, ...options] = process.argv.slice(2);
const overrides = options.filter((option) => option.includes('='));
const prefix = options.find((option) => !option.includes('=')) ?? '';
if (!folder) throw new Error('Give a folder with a NAME.in.wav and a NAME.out.wav for each take.');
const takes = (await readdir(folder)).filter(
  (file) => file.startsWith(prefix) && /\.in\.(wav|flac)$/.test(file),
);
if (takes.length === 0) throw new Error(`${folder} has no file named ${prefix}….in.wav.`);
const settings = { ...SETTINGS, ...Object.fromEntries(overrides.map((pair) => pair.split('='))) };
const read = async (file: string) => readMono(new Blob([await readFile(join(folder, file))]), file);

console.log('| Null, dB | Core | Pedal |');
for (const take of takes.sort()) {
  const [input, output] = await Promise.all([read(take), read(take.replace('.in.', '.out.'))]);
  const { sampleRateHz } = input;
  const frames = Math.min(input.samples.length, output.samples.length);
  if (output.sampleRateHz !== sampleRateHz || frames < 2 * SKIPPED_FRAMES) {
    throw new Error(
      `${take} needs two files at one rate, of ${2 * SKIPPED_FRAMES} frames or more.`,
    );
  }
  const recording = output.samples.subarray(SKIPPED_FRAMES, frames);
  const nulls: string[] = [];
  for (const circuit of ['Core', 'Pedal']) {
    const model = await pedal(input.samples, { ...settings, circuit }, sampleRateHz);
    nulls.push(
      fittedNullDb(model.subarray(SKIPPED_FRAMES, frames), recording, sampleRateHz).toFixed(1),
    );
  }
  console.log(`| ${take} | ${nulls.join(' | ')} |`);
}
