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
