/** Reads uncompressed AIFF and AIFF-C, in which many libraries of impulse responses come. */
import { FileError } from '../../gui/files/file-error.ts';
import {
  channelsToMeasure,
  checkResponseLength,
  checkResponseRate,
} from '../../shared-dsp/src/space/response-input.ts';
import { findChunk, readBytes, textOf } from './file-chunks.ts';

/** Each read is a task of its own, which keeps the page responsive. */
const READ_BYTES = 2 ** 18;

type AiffSampleReader = (view: DataView, offset: number) => number;

/** Integer samples are left-justified, so the most significant byte alone has the sign. */
function integerReader(bytes: number, isLittleEndian: boolean): AiffSampleReader {
  const [first, step] = isLittleEndian ? [bytes - 1, -1] : [0, 1];
  return (view, offset) => {
    let value = view.getInt8(offset + first);
    for (let byte = 1; byte < bytes; byte++)
      value = 256 * value + view.getUint8(offset + first + step * byte);
    return value / 2 ** (8 * bytes - 1);
  };
}

function encodingOf(compression: string, bits: number): [bytes: number, read: AiffSampleReader] {
  const bytes = Math.ceil(bits / 8);
  if (/fl32/i.test(compression)) return [4, (view, offset) => view.getFloat32(offset)];
  if (/fl64/i.test(compression)) return [8, (view, offset) => view.getFloat64(offset)];
  if (/^(|NONE|twos|in24|in32|sowt)$/.test(compression) && bytes >= 1 && bytes <= 4)
    return [bytes, integerReader(bytes, compression === 'sowt')];
  throw new FileError('is a compressed or damaged AIFF file. Convert it to WAV or FLAC.');
}

export async function readAiff(
  file: Blob,
): Promise<{ channels: Float32Array[]; sampleRateHz: number }> {
  const isAiffC = textOf(await readBytes(file, 8, 4)) === 'AIFC';
  const common = await readBytes(await findChunk(file, 'COMM', 'big', isAiffC ? 22 : 18), 0, 22);
  const channelCount = common.getUint16(0);
  const [bytes, read] = encodingOf(isAiffC ? textOf(common).slice(18) : '', common.getUint16(6));
  // The rate is an 80-bit float, of which the exponent and the first 32 bits of the mantissa are enough.
  const sampleRateHz = Math.round(common.getUint32(10) * 2 ** (common.getUint16(8) - 16383 - 31));
  checkResponseRate(sampleRateHz);

  const sound = await findChunk(file, 'SSND', 'big');
  const samples = sound.slice(8 + (await readBytes(sound, 0, 4)).getUint32(0));
  const frameBytes = channelCount * bytes;
  const frames = Math.min(common.getUint32(2), Math.floor(samples.size / frameBytes));
  if (!(frames > 0 && channelCount > 0))
    throw new FileError('is empty: it has a header but no samples.');
  checkResponseLength(frames / sampleRateHz);

  const channels = channelsToMeasure([...Array(channelCount)]).map(() => new Float32Array(frames));
  const framesPerRead = Math.ceil(READ_BYTES / frameBytes);
  for (let start = 0; start < frames; start += framesPerRead) {
    const count = Math.min(framesPerRead, frames - start);
    const view = await readBytes(samples, start * frameBytes, count * frameBytes);
    channels.forEach((output, channel) => {
      for (let frame = 0; frame < count; frame++)
        output[start + frame] = read(view, frame * frameBytes + channel * bytes);
    });
  }
  return { channels, sampleRateHz };
}
