import { clamp } from '../../../gui/clamp.ts';
import { messageOf } from '../../formats/wording.ts';
import { readAiffLayout } from '../../formats/audio/aiff-layout.ts';
import { checkFormat, cutOff, type PcmLayout } from '../../formats/audio/audio-format.ts';
import { readBytes, tagAt } from '../../formats/audio/chunks.ts';
import { readPcm } from '../../formats/audio/pcm.ts';
import { readWavLayout } from '../../formats/audio/wav-layout.ts';
import { writeWav } from '../../formats/audio/wav-writer.ts';

/** The rates that the effects run at. */
const RATE_LIMITS_HZ = [8000, 192000] as const;

export interface AudioFile {
  readonly buffer: AudioBuffer;
  /** Differs from the buffer's only if the effects cannot run at it. */
  readonly ownRateHz: number;
}

/** Reads a file by its content, whatever its name. An error names the file and the cause. */
export async function readAudioFile(file: File): Promise<AudioFile> {
  try {
    if (file.size === 0) throw new Error('is empty.');
    const layout = await readLayout(file);
    const buffer = await (layout
      ? readPcm(file, layout, (size) => new AudioBuffer(size))
      : (await import('./compressed.ts')).readCompressed(file));
    return { buffer: await atUsableRate(buffer), ownRateHz: buffer.sampleRate };
  } catch (error) {
    // Ours are plain errors; the browser's say that the file has gone or the memory has run out.
    const ours = error instanceof Error && error.name === 'Error';
    throw new Error(
      `“${file.name}” ${ours ? error.message : `could not be read: ${messageOf(error)}`}`,
      { cause: error },
    );
  }
}

async function readLayout(file: Blob): Promise<PcmLayout | undefined> {
  const start = await readBytes(file, 0, 12);
  const [container, kind] = [tagAt(start, 0), tagAt(start, 8)];
  const isRiff = ['RIFF', 'RIFX', 'RF64', 'BW64'].includes(container);
  if ((isRiff || container === 'FORM') && file.size < 12) throw cutOff('it ends inside its header');
  if (isRiff && kind === 'WAVE') return readWavLayout(file);
  return container === 'FORM' && kind.startsWith('AIF') ? readAiffLayout(file) : undefined;
}

async function atUsableRate(buffer: AudioBuffer): Promise<AudioBuffer> {
  const sampleRateHz = clamp(buffer.sampleRate, ...RATE_LIMITS_HZ);
  if (sampleRateHz === buffer.sampleRate) return buffer;
  checkFormat({
    channels: buffer.numberOfChannels,
    sampleRateHz,
    frames: buffer.duration * sampleRateHz,
  });
  // The decoder has a proper resampler, where a buffer source only interpolates.
  const channels = Array.from({ length: buffer.numberOfChannels }, (_, i) =>
    buffer.getChannelData(i),
  );
  const wav = await writeWav(channels, buffer.sampleRate, 'float');
  return new OfflineAudioContext(1, 1, sampleRateHz).decodeAudioData(await wav.arrayBuffer());
}
