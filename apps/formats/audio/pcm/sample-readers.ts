/** Decoders for the encodings that `PcmConverter` lacks. Each has its own loop, which keeps it fast. */

export type Encoding = 'signed' | 'unsigned' | 'float' | 'µ-law' | 'A-law';

/** Fills `target` from every `stride` bytes, starting at `at`. */
export type SampleReader = (
  bytes: DataView,
  at: number,
  stride: number,
  littleEndian: boolean,
  target: Float32Array,
) => void;

function byTable(valueOf: (byte: number) => number): SampleReader {
  const table = Float32Array.from({ length: 256 }, (_, byte) => valueOf(byte));
  return (bytes, at, stride, _little, target) => {
    for (let i = 0; i < target.length; i++) target[i] = table[bytes.getUint8(at + i * stride)];
  };
}

/** ITU-T G.711: a sign, three bits of exponent and four of mantissa. */
function companded(byte: number, isALaw: boolean): number {
  const bits = byte ^ (isALaw ? 0xd5 : 0xff);
  const [exponent, mantissa] = [(bits >> 4) & 7, bits & 15];
  const aLaw = exponent === 0 ? 16 * mantissa + 8 : (8 * mantissa + 132) << exponent;
  const size = isALaw ? aLaw : ((8 * mantissa + 132) << exponent) - 132;
  return (bits & 0x80 ? -size : size) / 2 ** 15;
}

export const SAMPLE_READERS: Record<string, SampleReader | undefined> = {
  unsigned8: byTable((byte) => (byte - 128) / 2 ** 7),
  signed8: byTable((byte) => ((byte << 24) >> 24) / 2 ** 7),
  'µ-law8': byTable((byte) => companded(byte, false)),
  'A-law8': byTable((byte) => companded(byte, true)),
  bottom24(bytes, at, stride, little, target) {
    for (let i = 0; i < target.length; i++, at += stride)
      target[i] = (bytes.getInt32(at, little) << 8) / 2 ** 31;
  },
  float32(bytes, at, stride, little, target) {
    for (let i = 0; i < target.length; i++, at += stride) target[i] = bytes.getFloat32(at, little);
  },
  float64(bytes, at, stride, little, target) {
    for (let i = 0; i < target.length; i++, at += stride) target[i] = bytes.getFloat64(at, little);
  },
};
