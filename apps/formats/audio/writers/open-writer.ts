import type {
  AudioWriter,
  ByteSink,
  FileType,
  SampleFormat,
  WriterOptions,
} from './audio-writer.ts';
import { wavWriter } from './wav-writer.ts';

/** Throws, so that nobody waits for a render that cannot be written. */
export function checkWritable(type: FileType, format: SampleFormat): void {
  if (type === 'flac' && format === 'float')
    throw new Error('FLAC cannot hold floats. Choose 16 or 24 bits, or WAV.');
}

export async function openWriter(
  type: FileType,
  sink: ByteSink,
  options: WriterOptions,
): Promise<AudioWriter> {
  checkWritable(type, options.format);
  if (type === 'wav') return wavWriter(sink, options);
  return (await import('./flac-writer.ts')).flacWriter(sink, options);
}
