/** Plain WAV writing and reading for the tests, apart from the product's. */

export function wavHeader(frames: number, channels: number, rate: number, bytesPerSample = 4) {
  const dataBytes = frames * channels * bytesPerSample;
  const header = Buffer.from('RIFF....WAVEfmt ....................data....', 'latin1');
  header.writeUInt32LE(36 + dataBytes, 4);
  header.writeUInt32LE(16, 16);
  header.writeUInt16LE(bytesPerSample === 4 ? 3 : 1, 20);
  header.writeUInt16LE(channels, 22);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate * channels * bytesPerSample, 28);
  header.writeUInt16LE(channels * bytesPerSample, 32);
  header.writeUInt16LE(8 * bytesPerSample, 34);
  header.writeUInt32LE(dataBytes, 40);
  return header;
}

export const monoWav = (samples: Float32Array, rate = 48000) =>
  Buffer.concat([wavHeader(samples.length, 1, rate), Buffer.from(samples.buffer)]);

export function parseWav(file: Buffer) {
  if (file.readUInt32LE(4) !== file.length - 8) throw new Error('The RIFF length is wrong.');
  const format = file.indexOf('fmt ') + 8;
  const [isFloat, rate, bytes] = [
    file.readUInt16LE(format) === 3,
    file.readUInt32LE(format + 4),
    file.readUInt16LE(format + 14) / 8,
  ];
  const start = file.indexOf('data') + 8;
  const frames = file.readUInt32LE(start - 4) / (2 * bytes);
  const read = (at) =>
    isFloat ? file.readFloatLE(at) : file.readIntLE(at, bytes) / 2 ** (8 * bytes - 1);
  const [left, right] = [0, 1].map((side) =>
    Float32Array.from({ length: frames }, (_, frame) => read(start + (2 * frame + side) * bytes)),
  );
  return { left, right, rate, bits: 8 * bytes };
}

export function stereoWav([left, right]: Float32Array[], rate = 48000) {
  const samples = Float32Array.from(
    { length: 2 * left.length },
    (_, i) => (i % 2 ? right : left)[i >> 1],
  );
  return Buffer.concat([wavHeader(left.length, 2, rate), Buffer.from(samples.buffer)]);
}

const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

function chunk(id: string, ...parts: Buffer[]) {
  const body = Buffer.concat(parts);
  return Buffer.concat([Buffer.from(id), words(body.length), body, Buffer.alloc(body.length % 2)]);
}

/** Appends cue points, given as frames by label, and a small chunk for each of `otherChunkIds`. */
export function withMarkers(
  wav: Buffer,
  markers: Record<string, number>,
  ...otherChunkIds: string[]
) {
  const entries = Object.entries(markers);
  const points = entries.flatMap(([, frame], index) => [
    words(index + 1, frame),
    Buffer.from('data'),
    words(0, 0, frame),
  ]);
  const labels = entries.map(([label], index) =>
    chunk('labl', words(index + 1), Buffer.from(`${label}\0`)),
  );
  return chunk(
    'RIFF',
    wav.subarray(8),
    chunk('cue ', words(entries.length), ...points),
    chunk('LIST', Buffer.from('adtl'), ...labels),
    ...otherChunkIds.map((id) => chunk(id, words(0))),
  );
}

/** A file's cue points, as frames by label. */
export function markersIn(file: Buffer): Record<string, number> {
  const cues = file.indexOf('cue ') + 8;
  const frames = new Map<number, number>();
  for (let index = 0, at = cues + 4; index < file.readUInt32LE(cues); index++, at += 24)
    frames.set(file.readUInt32LE(at), file.readUInt32LE(at + 20));
  const markers = {};
  for (let at = file.indexOf('labl'); at >= 0; at = file.indexOf('labl', at + 1))
    markers[file.toString('utf8', at + 12, file.indexOf(0, at + 12))] = frames.get(
      file.readUInt32LE(at + 8),
    );
  return markers;
}
