import { clock } from '../../wording.ts';
import { type Decoded, type ReadReport, holdsOnly } from '../audio-stream.ts';
import { type ByteSource, codeAt } from '../byte-source.ts';
import { tagLength } from '../metadata/outer-tags.ts';
import { pcmDecoder, type PcmFormat, sampleDepthOf } from './pcm-samples.ts';

/** Where the samples of an uncompressed file lie, by its header. */
export interface PcmLayout extends PcmFormat {
  readonly startByte: number;
  /** Infinity if its writer could not go back to fill it in. */
  readonly byteLength: number;
  /** Whether another chunk follows the samples, which shows that their length is true. */
  readonly isFollowed: boolean;
}

const FRAMES_PER_READ = 1 << 16;
const FRAMES_TO_COMPARE = 2048;
/** More zeros than this after the stated end are silence, not padding. */
const MAX_PADDING_BYTES = 1 << 20;

export async function* decodePcm(
  file: ByteSource,
  layout: PcmLayout,
  report: ReadReport,
): AsyncGenerator<Decoded> {
  const decode = pcmDecoder(layout);
  const { channels, sampleRateHz, startByte } = layout;
  const stride = channels * layout.bytesPerSample;
  const frames = await countFrames(file, layout, report);
  report.expectedFrames = frames;
  report.isExact = true;
  report.sampleDepth = sampleDepthOf(layout);

  // The next part is read while this one is worked on.
  const partFrames = Math.min(FRAMES_PER_READ, frames);
  const spareBytes = [0, 1].map(() => new Uint8Array(partFrames * stride));
  const spareSamples = Array.from({ length: channels }, () => new Float32Array(partFrames));
  const readPart = (part: number): Promise<Uint8Array> => {
    const count = Math.max(Math.min(partFrames, frames - part * partFrames), 0);
    const bytes = file.read(
      startByte + part * partFrames * stride,
      count * stride,
      spareBytes[part % 2],
    );
    // A failed read throws when it is awaited, unless the caller has stopped by then.
    bytes.catch(() => undefined);
    return bytes;
  };
  let [part, done, nextBytes] = [0, 0, readPart(0)];
  while (done < frames) {
    const samples = decode(await nextBytes, spareSamples);
    done += samples[0].length;
    if (done < Math.min(++part * partFrames, frames))
      return report.cutOff('it shrank while it was read');
    nextBytes = readPart(part);
    yield { samples, sampleRateHz };
  }
}

/** Counts the frames that are in the file. The header's length shows whether any are missing. */
async function countFrames(
  file: ByteSource,
  layout: PcmLayout,
  report: ReadReport,
): Promise<number> {
  const { startByte, byteLength, sampleRateHz } = layout;
  const stride = layout.channels * layout.bytesPerSample;
  const present = Math.max(Math.floor((file.size - startByte) / stride), 0);
  const stated = Math.floor(byteLength / stride);
  if (stated === Infinity) return present;
  if (present < stated) {
    if (present > 0 && report.toleratesShortfall((stated - present) / sampleRateHz)) return present;
    const times = holdsOnly(present / sampleRateHz, stated / sampleRateHz);
    report.promised = { frames: stated, sampleRateHz };
    report.cutOff(`${times} (${present} of ${stated} samples)`);
    return present;
  }
  if (layout.isFollowed || !(await hasAudioAfter(file, layout, startByte + stated * stride)))
    return stated;
  if (stated > 0) {
    const length = clock(stated / sampleRateHz);
    report.warn(`Its header says ${length}, but the audio goes on, and all of it was read.`);
  }
  return present;
}

/**
 * Whether what follows the stated end is more audio, as when a recorder crashed or a length passed
 * 4 GB. More audio changes from sample to sample about as much as the audio before it, and text or junk
 * far more.
 */
async function hasAudioAfter(
  file: ByteSource,
  layout: PcmLayout,
  endByte: number,
): Promise<boolean> {
  const length = FRAMES_TO_COMPARE * layout.channels * layout.bytesPerSample;
  const after = await file.read(endByte, length);
  if (after.length < 32 || tagLength(after) > 0 || codeAt(after, 0) === 'RIFF') return false;
  if (endByte === layout.startByte || file.size - endByte > MAX_PADDING_BYTES) return true;
  const start = Math.max(endByte - length, layout.startByte);
  const meanStep = (bytes: Uint8Array): number => {
    const [samples] = pcmDecoder(layout)(bytes);
    const sum = samples.reduce((total, x, i) => total + Math.abs(x - (samples[i - 1] ?? x)), 0);
    return sum / samples.length;
  };
  const limit = 2 * meanStep(await file.read(start, endByte - start)) + 0.02;
  return after.some((byte) => byte !== after[0]) && meanStep(after) < limit;
}
