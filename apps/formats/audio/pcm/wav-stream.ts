/** WAV as ffmpeg, sox and arecord write it to a pipe: a header with no length, then samples to the end. */
import { FileError } from '../../../../gui/files/file-error.ts';
import { type AudioStream, type Decoded, ReadReport, streamOf } from '../audio-stream.ts';
import { blobSource, codeAt, joinBytes } from '../byte-source.ts';
import type { PcmLayout } from './decode-pcm.ts';
import { pcmDecoder, sampleDepthOf } from './pcm-samples.ts';
import { hasSpareByte, readWavLayout } from './wav-layout.ts';

/**
 * Decodes such a stream as it arrives. For any other content it returns undefined and leaves `pipe`
 * unread, because a file that states its length may have tags after its audio.
 * @param head A copy of the pipe's first bytes.
 */
export async function openWavStream(
  head: Uint8Array,
  pipe: AsyncIterable<Uint8Array>,
): Promise<AudioStream | undefined> {
  if (!/^RIFF....WAVE/s.test(codeAt(head, 0, 12))) return undefined;
  const report = new ReadReport();
  const layout = await readWavLayout(blobSource(new Blob([head.slice()])), report).catch(
    (error: unknown) => (error instanceof FileError ? undefined : Promise.reject(error)),
  );
  if (layout?.byteLength !== Infinity || layout.encoding === 'mpeg') return undefined;
  // Only the whole of the audio shows where such samples lie in their words.
  if (hasSpareByte(layout)) return undefined;
  report.sampleDepth = sampleDepthOf(layout);
  return streamOf(decode(pipe, layout, report), report, 2);
}

async function* decode(
  pipe: AsyncIterable<Uint8Array>,
  layout: PcmLayout,
  report: ReadReport,
): AsyncGenerator<Decoded> {
  const decodeFrames = pcmDecoder(layout);
  const frameBytes = layout.channels * layout.bytesPerSample;
  let headerBytesLeft = layout.startByte;
  let partialFrame = new Uint8Array();
  for await (const piece of pipe) {
    const bytes = joinBytes([partialFrame, piece.subarray(headerBytesLeft)]);
    headerBytesLeft = Math.max(headerBytesLeft - piece.length, 0);
    partialFrame = bytes.subarray(bytes.length - (bytes.length % frameBytes));
    yield { samples: decodeFrames(bytes), sampleRateHz: layout.sampleRateHz };
  }
  // A single zero is the padding after an odd number of bytes.
  if (partialFrame.length > 1 || partialFrame[0] > 0)
    report.warn('It ends inside a sample, so the program that wrote it may have stopped early.');
}
