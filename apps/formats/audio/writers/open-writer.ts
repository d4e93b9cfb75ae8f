import { FileError } from '../../../../gui/files/file-error.ts';
import { kilohertz } from '../../wording.ts';
import type {
  AudioWriter,
  ByteSink,
  FileType,
  SampleFormat,
  WriterOptions,
} from './audio-writer.ts';
import { wavWriter } from './wav-writer.ts';

/** Those of FLAC's streamable subset, which are all that the encoder takes. */
const FLAC_RATES_HZ = [
  8000, 16000, 22050, 24000, 32000, 44100, 48000, 88200, 96000, 176400, 192000,
];

/** Throws, so that nobody waits for a render that cannot be written. */
export function checkWritable(type: FileType, format: SampleFormat, sampleRateHz = 48000): void {
  if (type !== 'flac') return;
  if (format === 'float') throw new Error('FLAC cannot hold floats. Choose 16 or 24 bits, or WAV.');
  if (!FLAC_RATES_HZ.includes(sampleRateHz))
    throw new FileError(`cannot be written as FLAC at ${kilohertz(sampleRateHz)}. Choose WAV.`);
}

export async function openWriter(
  type: FileType,
  sink: ByteSink,
  options: WriterOptions,
): Promise<AudioWriter> {
  checkWritable(type, options.format, options.sampleRateHz);
  if (type === 'wav') return wavWriter(sink, options);
  return (await import('./flac-writer.ts')).flacWriter(sink, options);
}
