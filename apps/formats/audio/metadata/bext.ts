/** The `bext` chunk of Broadcast WAV (EBU Tech 3285). Its parts become fields, which FLAC can hold too. */
import { joinBytes } from '../byte-source.ts';
import { type Metadata, type TagField, valuesOf } from './metadata.ts';
import {
  encodeWindows1252,
  littleEndian,
  parseTag,
  TagReader,
  utf8,
  zeroEndedText,
} from './tag-bytes.ts';

/** The fixed-width texts at the chunk's start, with their widths in bytes. */
const TEXTS = [
  ['DESCRIPTION', 256],
  ['ORIGINATOR', 32],
  ['ORIGINATOR_REFERENCE', 32],
  ['ORIGINATION_DATE', 10],
  ['ORIGINATION_TIME', 8],
] as const;
const UMID_BYTES = 64;
const LOUDNESS_VALUES = 5;
const LOUDNESS_NOT_SET = 0x7fff;
const RESERVED_BYTES = 180;
/** The last version without loudness values. */
const WRITTEN_VERSION = 1;

export function readBext(body: Uint8Array, isLittleEndian: boolean): Metadata {
  return parseTag('the BWF chunk', ({ fields }) => {
    const reader = new TagReader(body, isLittleEndian);
    const add = (name: string, value: string | false): unknown =>
      value && fields.push([name, value]);
    for (const [name, width] of TEXTS) add(name, zeroEndedText(reader.bytes(width)));
    const timeReference = reader.uint(4) + 2 ** 32 * reader.uint(4);
    add('TIME_REFERENCE', timeReference > 0 && String(timeReference));
    const [version, umid] = [reader.uint(2), reader.bytes(UMID_BYTES)];
    add('UMID', umid.some(Boolean) && hexOf(umid).replace(/0{64}$/, ''));
    const loudness = Array.from({ length: LOUDNESS_VALUES }, () => reader.uint(2));
    const hasLoudness = version >= 2 && loudness.some((x) => x !== 0 && x !== LOUDNESS_NOT_SET);
    add('BWF_LOUDNESS', hasLoudness && loudness.map((x) => ((x << 16) >> 16) / 100).join(' '));
    reader.bytes(RESERVED_BYTES);
    add('CODING_HISTORY', zeroEndedText(reader.bytes()));
  });
}

const hexOf = (bytes: Uint8Array): string =>
  Array.from(bytes, (byte) => byte.toString(16).padStart(2, '0')).join('');

/** Undefined if none of the fields is BWF's. */
export function writeBext(fields: readonly TagField[]): Uint8Array | undefined {
  const valueOf = (name: string): string => valuesOf(fields, name)[0] ?? '';
  const timeReference = /^\d{1,15}$/.exec(valueOf('TIME_REFERENCE'))?.[0] ?? 0;
  const umidPairs = /^(?:0x)?((?:[\da-f]{64}){1,2})$/i.exec(valueOf('UMID'))?.[1].match(/../g);
  const umid = Array.from({ length: UMID_BYTES }, (_, i) => parseInt(umidPairs?.[i] ?? '0', 16));
  const start = joinBytes([
    ...TEXTS.map(([name, width]) => fixedWidth(valueOf(name), width)),
    littleEndian(Number(timeReference), 8),
  ]);
  const history = utf8(valueOf('CODING_HISTORY'));
  if (!start.some(Boolean) && !umidPairs && history.length === 0) return undefined;
  const unused = new Uint8Array(2 * LOUDNESS_VALUES + RESERVED_BYTES);
  return joinBytes([start, littleEndian(WRITTEN_VERSION, 2), umid, unused, history]);
}

/**
 * A text that filled its place in Windows-1252 is too long as UTF-8, and so is written as Windows-1252
 * again.
 */
function fixedWidth(text: string, width: number): Uint8Array {
  const bytes = new Uint8Array(width);
  const narrow = utf8(text).length > width && text.length <= width && encodeWindows1252(text);
  if (narrow) bytes.set(narrow);
  else new TextEncoder().encodeInto(text, bytes);
  return bytes;
}
