/**
 * Decodes an impulse response in a page. The apps' decoders are too large for a plugin, and some are
 * copyleft, so the browser's are used. Only AIFF, which most browsers lack, is read here.
 */
import { FileError } from '../../gui/files/file-error.ts';
import {
  channelsToMeasure,
  checkResponseLength,
  checkResponseRate,
  MAX_RESPONSE_SECONDS,
} from '../../shared-dsp/src/space/response-input.ts';
import { findChunk, readBytes, textOf } from './file-chunks.ts';
import { readAiff } from './read-aiff.ts';

interface Response {
  readonly channels: readonly Float32Array[];
  readonly sampleRateHz: number;
}

/** A lossy file is decoded at this rate, since its samples differ between decoders anyway. */
const DEFAULT_RATE_HZ = 48000;
/** Enough for 30 s of 16 channels at 96 kHz in 32 bits. */
const MAX_FILE_MEGABYTES = 200;
/** Some browsers load no metadata until the user starts playback. */
const METADATA_WAIT_MS = 1500;
/** Copying this many frames takes a few milliseconds. */
const COPY_FRAMES = 2 ** 20;

export async function readResponse(file: Blob): Promise<Response> {
  if (file.size === 0) throw new FileError('is empty.');
  const header = await readBytes(file, 0, 32);
  if (/^FORM....AIF/s.test(textOf(header))) return readAiff(file);
  const sampleRateHz = (await statedRateHz(file, header)) ?? DEFAULT_RATE_HZ;
  checkResponseRate(sampleRateHz);
  // A whole album would take gigabytes to decode. The browser's length may be an estimate, so it has a margin.
  const seconds = await statedSeconds(file);
  if (Number.isFinite(seconds) && seconds > 2 * MAX_RESPONSE_SECONDS) checkResponseLength(seconds);
  if (file.size > MAX_FILE_MEGABYTES * 1e6)
    throw new FileError(`is larger than ${MAX_FILE_MEGABYTES} MB, the most that the panel takes.`);

  // A browser resamples to its context's rate. At the file's own, it gives the samples that the command reads.
  const audio = await new OfflineAudioContext(1, 1, sampleRateHz)
    .decodeAudioData(await file.arrayBuffer())
    .catch((cause: unknown) => {
      const problem = 'is not audio that this browser can read. Convert it to WAV, AIFF or FLAC.';
      throw new FileError(problem, { cause });
    });
  checkResponseLength(audio.duration);
  const channels: Float32Array[] = [];
  for (const channel of channelsToMeasure([...Array(audio.numberOfChannels).keys()]))
    channels.push(await copyChannel(audio, channel));
  return { channels, sampleRateHz };
}

/** The rate in the header of a WAV or FLAC file. */
async function statedRateHz(file: Blob, header: DataView): Promise<number | undefined> {
  const start = textOf(header);
  if (/^fLaC.{18}/s.test(start)) return header.getUint32(18) >>> 12;
  if (!/^(RIFF|RF64)....WAVE/s.test(start)) return undefined;
  const format = await findChunk(file, 'fmt ', 'little');
  return (await readBytes(format, 0, 8)).getUint32(4, true);
}

/** The length that the browser finds without decoding the file, or NaN. */
function statedSeconds(file: Blob): Promise<number> {
  const url = URL.createObjectURL(file);
  const audio = Object.assign(new Audio(), { preload: 'metadata', src: url });
  return new Promise<number>((resolve) => {
    audio.onloadedmetadata = audio.onerror = (): void => resolve(audio.duration);
    setTimeout(resolve, METADATA_WAIT_MS, NaN);
  }).finally(() => {
    audio.removeAttribute('src');
    audio.load();
    URL.revokeObjectURL(url);
  });
}

/** Copies in pieces, so that the page stays responsive. */
async function copyChannel(audio: AudioBuffer, channel: number): Promise<Float32Array> {
  const samples = new Float32Array(audio.length);
  for (let start = 0; start < audio.length; start += COPY_FRAMES) {
    await new Promise((resolve) => setTimeout(resolve));
    audio.copyFromChannel(samples.subarray(start, start + COPY_FRAMES), channel, start);
  }
  return samples;
}
