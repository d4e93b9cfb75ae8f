/**
 * Writes FLAC bit by bit from RFC 9639, in BigInt, and makes every choice at random. So its files use
 * the features that real encoders seldom do, and their samples are known without any decoder.
 */
import { createHash } from 'node:crypto';

type Random = () => number;
export interface FlacFormat {
  bits: number;
  channels: number;
  sampleRateHz: number;
}

const FIXED_PREDICTORS = [[], [1n], [2n, -1n], [3n, -3n, 1n], [4n, -6n, 4n, -1n]];
const DEPTH_CODES = { 8: 1, 12: 2, 16: 4, 20: 5, 24: 6, 32: 7 };

const field = (value: number | bigint, bits: number) =>
  bits === 0 ? '' : BigInt.asUintN(bits, BigInt(value)).toString(2).padStart(bits, '0');
const unary = (count: number) => '0'.repeat(count) + '1';
const bytesOf = (bits: string) =>
  Buffer.from((bits.match(/.{1,8}/g) ?? []).map((byte) => parseInt(byte.padEnd(8, '0'), 2)));
const widthOf = (value: bigint) => (value < 0n ? ~value : value).toString(2).length + 1;

/** A CRC that starts at 0 and takes the most significant bit first, as FLAC's and Ogg's do. */
export function crc(bytes: Uint8Array, width: number, polynomial: number) {
  let register = 0;
  for (const byte of bytes) {
    register ^= byte << 24;
    for (let bit = 0; bit < 8; bit++)
      register = (register << 1) ^ (register < 0 ? polynomial << (32 - width) : 0);
  }
  return register >>> (32 - width);
}

export const withFrameChecksum = (frame: Uint8Array) =>
  Buffer.concat([frame, bytesOf(field(crc(frame, 16, 0x8005), 16))]);

function codedResidual(residual: bigint[], order: number, below: (count: number) => number) {
  const blockSize = residual.length + order;
  let partitionOrder = below(6);
  while (
    blockSize % 2 ** partitionOrder ||
    (partitionOrder && blockSize >> partitionOrder <= order)
  )
    partitionOrder--;
  const parameterBits = residual.some((value) => widthOf(value) > 15) ? 5 : 4 + below(2);
  let bits = field(parameterBits - 4, 2) + field(partitionOrder, 4);
  for (let index = 0; index < 2 ** partitionOrder; index++) {
    const size = blockSize >> partitionOrder;
    const values = residual.slice(Math.max(index * size - order, 0), (index + 1) * size - order);
    const width = values.some(Boolean) ? Math.max(...values.map(widthOf)) : 0;
    if (below(4) === 0 && width < 32) {
      bits += field(-1, parameterBits) + field(width, 5);
      bits += values.map((value) => field(value, width)).join('');
      continue;
    }
    // A low parameter gives long runs of zeros, but only in a short partition.
    const lowest = width - 1 - below(values.length <= 16 ? 8 : 3);
    const parameter = Math.min(Math.max(lowest, 0), 2 ** parameterBits - 2);
    bits += field(parameter, parameterBits);
    for (const value of values) {
      const folded = value < 0n ? -2n * value - 1n : 2n * value;
      bits += unary(Number(folded >> BigInt(parameter))) + field(folded, parameter);
    }
  }
  return bits;
}

function subframe(original: bigint[], fullBits: number, below: (count: number) => number) {
  let wasted = 0;
  while (wasted < fullBits - 1 && original.every((x) => x % (2n << BigInt(wasted)) === 0n))
    wasted++;
  const [samples, bits] = [original.map((x) => x >> BigInt(wasted)), fullBits - wasted];
  const head = (type: number) => field(type, 7) + (wasted ? '1' + unary(wasted - 1) : '0');
  const plain = (count: number) =>
    samples
      .slice(0, count)
      .map((x) => field(x, bits))
      .join('');
  if (samples.every((x) => x === samples[0])) return head(0) + plain(1);

  const isLinear = below(2) === 0;
  const order = isLinear ? 1 + below(32) : below(5);
  const precision = 1 + below(15);
  const shift = isLinear ? Math.min(precision + below(4), 15) : 0;
  const coefficients = isLinear
    ? Array.from({ length: order }, () => BigInt(below(2 ** precision) - 2 ** (precision - 1)))
    : FIXED_PREDICTORS[order];
  const residual = samples.slice(order).map((x, index) => {
    const sum = coefficients.reduce(
      (all, c, tap) => all + c * samples[index + order - 1 - tap],
      0n,
    );
    return x - (sum >> BigInt(shift));
  });
  const overflows = residual.some((value) => value >= 2n ** 31n || value <= -(2n ** 31n));
  if (overflows || order >= samples.length || below(8) === 0) return head(1) + plain(Infinity);
  const predictor = isLinear
    ? field(precision - 1, 4) +
      field(shift, 5) +
      coefficients.map((c) => field(c, precision)).join('')
    : '';
  const type = isLinear ? 31 + order : 8 + order;
  return head(type) + plain(order) + predictor + codedResidual(residual, order, below);
}

function frame(block: bigint[][], firstSample: number, format: FlacFormat, below) {
  const { bits, channels, sampleRateHz } = format;
  const channelCode = channels === 2 ? [1, 8, 9, 10][below(4)] : channels - 1;
  const [left, right] = block;
  const side = right && left.map((x, i) => x - right[i]);
  const mid = right && left.map((x, i) => (x + right[i]) >> 1n);
  const coded = { 8: [left, side], 9: [side, right], 10: [mid, side] }[channelCode] ?? block;
  const spellsRate = sampleRateHz < 65536 && below(2) === 0;
  const header = Buffer.concat([
    bytesOf(
      '1111111111111001' +
        field(7, 4) +
        field(spellsRate ? 13 : 0, 4) +
        field(channelCode, 4) +
        field(below(2) * (DEPTH_CODES[bits] ?? 0), 3),
    ),
    // Below the surrogates, the coded number is plain UTF-8.
    Buffer.from(String.fromCodePoint(firstSample)),
    bytesOf(field(left.length - 1, 16) + (spellsRate ? field(sampleRateHz, 16) : '')),
  ]);
  const body = coded.map((samples) => subframe(samples, bits + Number(samples === side), below));
  return withFrameChecksum(
    Buffer.concat([header, Buffer.of(crc(header, 8, 7)), bytesOf(body.join(''))]),
  );
}

/** Full-scale noise, the two extremes, quiet noise, a constant, or noise with its low bits unused. */
function randomBlock(length: number, bits: number, below) {
  const half = 2 ** (bits - 1);
  const [constant, step] = [below(2 * half) - half, 2 ** below(bits)];
  const sample = [
    () => below(2 * half) - half,
    () => (below(2) ? half - 1 : -half),
    () => below(step) - Math.floor(step / 2),
    () => constant,
    () => below((2 * half) / step) * step - half,
  ][below(5)];
  return Array.from({ length }, () => BigInt(sample()));
}

export function randomFlac(format: FlacFormat, frameCount: number, random: Random) {
  const { bits, channels, sampleRateHz } = format;
  const below = (count: number) => Math.floor(count * random());
  const samples: bigint[][] = Array.from({ length: channels }, () => []);
  const blockSizes = Array.from(
    { length: frameCount },
    () => 16 * (1 + below(6)) + (below(3) ? 0 : below(9)),
  );
  const frames = blockSizes.map((blockSize) => {
    const block = samples.map(() => randomBlock(blockSize, bits, below));
    const encoded = frame(block, samples[0].length, format, below);
    block.forEach((values, channel) => samples[channel].push(...values));
    return encoded;
  });

  const md5 = createHash('md5');
  for (const index of samples[0].keys())
    for (const channel of samples)
      md5.update(bytesOf(field(channel[index], 8 * Math.ceil(bits / 8))).reverse());
  const streamInfo = [
    [16, 16],
    [Math.max(...blockSizes), 16],
    [0, 48],
    [sampleRateHz, 20],
    [channels - 1, 3],
    [bits - 1, 5],
    [samples[0].length, 36],
  ].map(([value, width]) => field(value, width));
  const header = Buffer.concat([
    Buffer.from('fLaC\x80\0\0\x22', 'latin1'),
    bytesOf(streamInfo.join('')),
    md5.digest(),
  ]);
  const floats = samples.map((all) => Float32Array.from(all, (x) => Number(x) / 2 ** (bits - 1)));
  return { format, header, frames, blockSizes, floats };
}
