import type { FileType, WriterOptions } from '../../formats/audio/writers/audio-writer.ts';
import { openWriter } from '../../formats/audio/writers/open-writer.ts';

const FRAMES_PER_PART = 1 << 18;

/** Encodes a part at a time, so that `onProgress` can keep the page alive, or stop it by throwing. */
export async function encode(
  channels: readonly Float32Array[],
  type: FileType,
  options: Omit<WriterOptions, 'channels' | 'maxFrames'>,
  onProgress?: (share: number) => unknown,
): Promise<Blob> {
  const parts: Blob[] = [];
  let size = 0;
  const sink = async (bytes: Uint8Array<ArrayBuffer>, position: number): Promise<void> => {
    if (position === size) parts.push(new Blob([bytes]));
    else {
      const file = new Blob(parts.splice(0));
      parts.push(file.slice(0, position), new Blob([bytes]), file.slice(position + bytes.length));
    }
    size = Math.max(size, position + bytes.length);
  };
  const maxFrames = channels[0].length;
  const writer = await openWriter(type, sink, { ...options, channels: channels.length, maxFrames });
  try {
    for (let first = 0; first < maxFrames; first += FRAMES_PER_PART) {
      await writer.write(channels.map((side) => side.subarray(first, first + FRAMES_PER_PART)));
      await onProgress?.(Math.min((first + FRAMES_PER_PART) / maxFrames, 1));
    }
    await writer.finish();
  } catch (error) {
    await writer.cancel();
    throw error;
  }
  return new Blob(parts, { type: `audio/${type}` });
}
