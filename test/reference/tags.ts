/** WAV chunks and FLAC blocks, written from the specifications and apart from the product's code. */

export const words = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer);

const asBytes = (part) => (typeof part === 'string' ? Buffer.from(part, 'latin1') : part);

/** A RIFF chunk. `pad` follows a body of odd length. */
export function chunk(id: string, parts: (Buffer | string)[], pad = '\0') {
  const body = Buffer.concat(parts.map(asBytes));
  return Buffer.concat([id, words(body.length), body, body.length % 2 ? pad : ''].map(asBytes));
}

export const riff = (...chunks: Buffer[]) => chunk('RIFF', ['WAVE', ...chunks]);

export const formatChunk = (channels: number, bits: number, rate = 44100, wordBits = bits) =>
  chunk('fmt ', [
    words(1 + (channels << 16), rate, (rate * channels * wordBits) / 8),
    words((channels * wordBits) / 8 + (bits << 16)),
  ]);

/** Strict: it throws on a wrong length or a missing pad byte. A list is named by its type. */
export function chunksIn(bytes: Buffer, start = 12): [string, Buffer][] {
  const found: [string, Buffer][] = [];
  let at = start;
  while (at < bytes.length) {
    const [id, length] = [bytes.toString('latin1', at, at + 4), bytes.readUInt32LE(at + 4)];
    const body = bytes.subarray(at + 8, at + 8 + length);
    found.push([id === 'LIST' ? body.toString('latin1', 0, 4) : id, body]);
    at += 8 + length + (length % 2);
  }
  if (at !== bytes.length) throw new Error('The last chunk does not end with the file.');
  return found;
}

export const chunksOf = (wav: Buffer) => Object.fromEntries(chunksIn(wav));

const textOf = (bytes: Buffer) => `${bytes}`.replace(/\0[^]*/, '');

export const infoOf = (wav: Buffer) =>
  Object.fromEntries(chunksIn(chunksOf(wav).INFO, 4).map(([id, body]) => [id, textOf(body)]));

/** Each cue point as its frame and its label. */
export function markersOf(wav: Buffer) {
  const { 'cue ': cue, adtl } = chunksOf(wav);
  const labels = adtl ? chunksIn(adtl, 4).filter(([id]) => id === 'labl') : [];
  return Array.from({ length: cue?.readUInt32LE(0) ?? 0 }, (_, index) => {
    const id = cue.readUInt32LE(4 + 24 * index);
    const label = labels.find(([, body]) => body.readUInt32LE(0) === id)?.[1].subarray(4);
    return [cue.readUInt32LE(24 + 24 * index), label && textOf(label)];
  });
}

/** Each loop as its first and its last frame. */
export function loopsOf(wav: Buffer) {
  const { smpl } = chunksOf(wav);
  return Array.from({ length: smpl?.readUInt32LE(28) ?? 0 }, (_, index) =>
    [44, 48].map((offset) => smpl.readUInt32LE(offset + 24 * index)),
  );
}

export const FLAC_BLOCK = { comments: 4, cueSheet: 5, picture: 6 };

export function flacBlocks(flac: Buffer, wantedType: number): Buffer[] {
  const bodies: Buffer[] = [];
  for (let at = 4, isLast = false; !isLast;) {
    const length = flac.readUIntBE(at + 1, 3);
    if ((flac[at] & 127) === wantedType) bodies.push(flac.subarray(at + 4, at + 4 + length));
    [isLast, at] = [flac[at] > 127, at + 4 + length];
  }
  return bodies;
}

/** Each as `NAME=value`, in the file's order. */
export function commentsOf(flac: Buffer): string[] {
  const [block] = flacBlocks(flac, FLAC_BLOCK.comments);
  let at = 8 + block.readUInt32LE(0);
  return Array.from({ length: block.readUInt32LE(at - 4) }, () =>
    block.toString('utf8', at + 4, (at += 4 + block.readUInt32LE(at))),
  );
}

export const id3Frame = (id: string, body: string) =>
  Buffer.concat([id, words(body.length).reverse(), '\0\0', body].map(asBytes));

export function id3Tag(version: number, ...frames: Buffer[]) {
  const body = Buffer.concat(frames);
  const size = [21, 14, 7, 0].map((bit) => (body.length >> bit) & 127);
  return Buffer.concat([Buffer.from([73, 68, 51, version, 0, 0, ...size]), body]);
}

/** An EBML element, with its size in four bytes. */
export function ebml(hexId: string, ...parts: (Buffer | string)[]) {
  const body = Buffer.concat(parts.map(asBytes));
  return Buffer.concat([Buffer.from(hexId, 'hex'), words(2 ** 28 + body.length).reverse(), body]);
}

export const silence = (frames, rate = 44100) => [
  formatChunk(1, 16, rate),
  chunk('data', [Buffer.alloc(2 * frames)]),
];

export const cue = (...frames) =>
  chunk('cue ', [
    words(frames.length),
    ...frames.flatMap((frame, index) => [words(index + 1, frame), 'data', words(0, 0, frame)]),
  ]);

export const sampler = (first, last) =>
  chunk('smpl', [words(0, 0, 22676, 57, 0, 0, 0, 1, 0), words(1, 1, first, last, 0, 4)]);

export function bext(description, timeReference) {
  const body = Buffer.alloc(602);
  body.write(description);
  body.writeBigUInt64LE(BigInt(timeReference), 338);
  return body;
}

export const timeReferenceOf = (wav) => Number(chunksOf(wav).bext.readBigUInt64LE(338));

export const pictures = (flac) => flacBlocks(flac, FLAC_BLOCK.picture);
