import type { PcmLayout } from './audio-format.ts';
import { findChunks, readBytes, tagAt } from './chunks.ts';

const INTEGER = 1;
const FLOAT = 3;
const EXTENSIBLE = 0xfffe;

/** Undefined for a compressed WAV. */
export async function readWavLayout(file: Blob): Promise<PcmLayout | undefined> {
  const start = await readBytes(file, 0, 36);
  const littleEndian = tagAt(start, 0) !== 'RIFX';
  const { header, data } = await findChunks(
    file,
    littleEndian,
    { tag: 'fmt ', minBytes: 16 },
    'data',
  );
  const word = (offset: number): number => header.getUint16(offset, littleEndian);
  const code = word(0) === EXTENSIBLE && header.byteLength >= 26 ? word(24) : word(0);
  if (code !== INTEGER && code !== FLOAT) return undefined;

  const [channels, bytesPerFrame] = [word(2), word(12)];
  const bytesPerSample = bytesPerFrame / channels;
  let { byteLength } = data;
  if (tagAt(start, 12) === 'ds64') byteLength = Number(start.getBigUint64(28, true));
  // A recorder that streams its file never goes back to fill in the length.
  else if (
    byteLength === 0xffffffff ||
    (byteLength === 0 && start.getUint32(4, littleEndian) + 8 <= data.startByte)
  ) {
    byteLength = file.size - data.startByte;
  }
  return {
    channels,
    sampleRateHz: header.getUint32(4, littleEndian),
    frames: Math.floor(byteLength / bytesPerFrame),
    startByte: data.startByte,
    bytesPerSample,
    encoding: code === FLOAT ? 'float' : bytesPerSample === 1 ? 'unsigned' : 'signed',
    littleEndian,
  };
}
