/** Puts a FLAC stream from test/reference/flac.ts into each container, and makes and edits other files. */
import {
  BufferTarget,
  EncodedAudioPacketSource,
  EncodedPacket,
  MkvOutputFormat,
  Mp4OutputFormat,
  Output,
  WebMOutputFormat,
} from 'mediabunny';
import { crc } from '../reference/flac.ts';

const SERIAL = 7;

/** RFC 3533, with one packet on each page. */
function oggPage(packet: Buffer, sequence: number, granule: number, flags: number) {
  const lacing = [...Buffer.alloc(Math.floor(packet.length / 255), 255), packet.length % 255];
  const page = Buffer.concat([Buffer.alloc(26), Buffer.of(lacing.length, ...lacing), packet]);
  page.write('OggS');
  page[5] = flags;
  page.writeBigInt64LE(BigInt(granule), 6);
  page.writeUInt32LE(SERIAL, 14);
  page.writeUInt32LE(sequence, 18);
  page.writeUInt32LE(crc(page, 32, 0x04c11db7), 22);
  return page;
}

/** Mends the checksums of a damaged Ogg file in place, so that the damage reaches the parsers behind them. */
export function mendOggChecksums(file: Buffer) {
  for (let start = file.indexOf('OggS'); start >= 0; start = file.indexOf('OggS', start + 1)) {
    const bodyStart = start + 27 + file[start + 26];
    const end = file.subarray(start + 27, bodyStart).reduce((sum, size) => sum + size, bodyStart);
    if (!(end <= file.length)) continue;
    const page = file.subarray(start, end).fill(0, 22, 26);
    page.writeUInt32LE(crc(page, 32, 0x04c11db7), 22);
  }
}

function inOgg({ header, frames, blockSizes }) {
  const first = Buffer.concat([Buffer.from('\x7fFLAC\x01\0\0\0', 'latin1'), header]);
  let granule = 0;
  const pages = frames.map((frame, index) =>
    oggPage(frame, index + 1, (granule += blockSizes[index]), index === frames.length - 1 ? 4 : 0),
  );
  return Buffer.concat([oggPage(first, 0, 0, 2), ...pages]);
}

async function muxed(container, { codec = 'flac', format, header, frames, blockSizes }: any) {
  const { sampleRateHz: sampleRate, channels: numberOfChannels } = format;
  const output = new Output({ format: container, target: new BufferTarget() });
  const source = new EncodedAudioPacketSource(codec);
  output.addAudioTrack(source);
  await output.start();
  const decoderConfig = { codec, sampleRate, numberOfChannels, description: header };
  let start = 0;
  for (const [index, frame] of frames.entries()) {
    const times = [start / sampleRate, blockSizes[index] / sampleRate] as const;
    await source.add(new EncodedPacket(frame, 'key', ...times), { decoderConfig });
    start += blockSizes[index];
  }
  await output.finalize();
  return Buffer.from(output.target.buffer!);
}

/** Silent Opus as a live recorder writes it, with no duration and no index. */
export function silentWebm(minutes: number) {
  const count = (minutes * 60) / 0.12;
  return muxed(new WebMOutputFormat({ appendOnly: true }), {
    codec: 'opus',
    format: { sampleRateHz: 48000, channels: 1 },
    header: Buffer.from('OpusHead\x01\x01\0\0\x80\xbb\0\0\0\0\0', 'latin1'),
    // RFC 6716, section 3.1: two empty frames of 60 ms.
    frames: Array(count).fill(Uint8Array.of(0x19)),
    blockSizes: Array(count).fill(5760),
  });
}

export const FLAC_CONTAINERS = {
  native: async ({ header, frames }) => Buffer.concat([header, ...frames]),
  Ogg: async (stream) => inOgg(stream),
  MP4: (stream) => muxed(new Mp4OutputFormat({ fastStart: false }), stream),
  Matroska: (stream) => muxed(new MkvOutputFormat(), stream),
};

/**
 * Gives a file an edit list. Its movie box must come last, with one track that has no list yet.
 * Each edit has a duration in seconds, a start in the track's own timescale, and a rate.
 */
export function withEdits(mp4: Buffer, edits: number[][]) {
  const [movie, track, media] = ['moov', 'trak', 'mdia'].map((type) => mp4.lastIndexOf(type) - 4);
  const ticksPerSecond = mp4.readUInt32BE(mp4.lastIndexOf('mvhd') + 16);
  const box = Buffer.alloc(24 + 12 * edits.length);
  box.write('....edts....elst');
  box.writeUInt32BE(box.length, 0);
  box.writeUInt32BE(box.length - 8, 8);
  box.writeUInt32BE(edits.length, 20);
  edits.forEach(([seconds, start, rate = 1], index) =>
    [Math.round(seconds * ticksPerSecond), start, rate * 0x10000].forEach((value, part) =>
      box.writeInt32BE(value, 24 + 12 * index + 4 * part),
    ),
  );
  const file = Buffer.concat([mp4.subarray(0, media), box, mp4.subarray(media)]);
  for (const at of [movie, track]) file.writeUInt32BE(file.readUInt32BE(at) + box.length, at);
  return file;
}
