import { FileError } from '../../../gui/files/file-error.ts';
import { type AudioStream, type Decoded, ReadReport, streamOf } from './audio-stream.ts';
import { buffered, type ByteSource, codeAt, partOf } from './byte-source.ts';
import type { PlatformDecoder } from './compressed/packet-decoders.ts';
import { confirmedHeaders, PROBE_BYTES } from './flac/frame-header.ts';
import { mergeMetadata } from './metadata/metadata.ts';
import { withoutOuterTags } from './metadata/outer-tags.ts';
import { readAiffLayout } from './pcm/aiff-layout.ts';
import { readCafLayout } from './pcm/caf-layout.ts';
import { decodePcm } from './pcm/decode-pcm.ts';
import { readWavLayout } from './pcm/wav-layout.ts';

export interface OpenOptions {
  /** A file with more channels is refused. The default is 2. */
  readonly maxChannels?: number;
  /** Without it, AAC is refused. */
  readonly platformDecoder?: PlatformDecoder;
  /** For a caller that wants to see the report even when the file is refused. */
  readonly report?: ReadReport;
}

/**
 * Opens a file by its content, whatever its name, and decodes it as it is read. A file that gives no
 * audio at all is refused with a `FileError`. Decoders are loaded only when they are needed.
 */
export async function openAudio(
  file: ByteSource,
  { maxChannels = 2, platformDecoder, report = new ReadReport() }: OpenOptions = {},
): Promise<AudioStream> {
  if (file.size === 0) throw new FileError('is empty.');
  const [tagged, outerTags] = await withoutOuterTags(file);
  const audio = await afterZeros(tagged);
  const decoded = await decodeByFormat(audio, report, platformDecoder);
  const stream = await streamOf(decoded, report, maxChannels);
  report.metadata = mergeMetadata(report.metadata, outerTags);
  return stream;
}

async function decodeByFormat(
  file: ByteSource,
  report: ReadReport,
  platformDecoder: PlatformDecoder | undefined,
): Promise<AsyncGenerator<Decoded>> {
  const start = codeAt(await file.read(0, 12), 0, 12);
  const mpeg = async (part: ByteSource): Promise<AsyncGenerator<Decoded>> =>
    (await import('./compressed/decode-mpeg.ts')).decodeMpeg(part, report, platformDecoder);

  if (/^(RIF[FX]|RF64|BW64|FORM|riff|caff).{0,7}$/s.test(start))
    throw new FileError('is cut off: it ends inside its header.');
  if (/^((RIF[FX]|RF64|BW64)....WAVE|riff\.\x91)/s.test(start)) {
    const layout = await readWavLayout(file, report);
    if (layout.encoding !== 'mpeg') return decodePcm(file, layout, report);
    return mpeg(partOf(file, layout.startByte, layout.startByte + layout.byteLength));
  }
  if (/^FORM....AIF/s.test(start))
    return decodePcm(file, await readAiffLayout(file, report), report);
  if (start.startsWith('caff')) return decodePcm(file, await readCafLayout(file, report), report);
  if (start.startsWith('OggS'))
    return (await import('./compressed/decode-ogg.ts')).decodeOgg(file, report);
  if (/^(.E\xdf\xa3|....(ftyp|moov|mdat|wide|free))/s.test(start)) {
    const { decodeContainer } = await import('./compressed/decode-container.ts');
    return decodeContainer(file, report, platformDecoder);
  }
  // A recording of a FLAC broadcast has only frames.
  if (start.startsWith('fLaC') || confirmedHeaders(await file.read(0, PROBE_BYTES)).length > 0)
    return (await import('./flac/decode-flac.ts')).decodeFlac(file, report);
  // MP3 and ADTS have no header, and may start anywhere.
  return mpeg(file);
}

/** Some taggers leave padding that their tag does not count. An MP4 starts with at most three zeros. */
async function afterZeros(file: ByteSource): Promise<ByteSource> {
  if ((await file.read(0, 4)).some(Boolean)) return file;
  const reader = buffered(file);
  for (let start = 0; start < Math.min(file.size, 2 ** 24); start += 65536) {
    const offset = (await reader.read(start, 65536)).findIndex(Boolean);
    if (offset >= 0) return partOf(file, start + offset);
  }
  return file;
}
