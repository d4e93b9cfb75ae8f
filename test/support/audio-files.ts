/** Whole files through the product's readers and writers, with no browser and no disk. */
import { blobSource } from '../../apps/formats/audio/byte-source.ts';
import { carryOver } from '../../apps/formats/audio/metadata/carry-over.ts';
import { NO_METADATA, valuesOf } from '../../apps/formats/audio/metadata/metadata.ts';
import { openAudio } from '../../apps/formats/audio/open-audio.ts';
import { encode } from '../../apps/rack/files/encode.ts';

const BASIC_FIELDS = {
  title: 'TITLE',
  artist: 'ARTIST',
  description: 'DESCRIPTION',
  timeReference: 'TIME_REFERENCE',
};

/** The four tags that most tests look at, as an object. */
const basicTags = ({ fields }) =>
  Object.fromEntries(
    Object.entries(BASIC_FIELDS).flatMap(([key, name]) =>
      valuesOf(fields, name)
        .slice(0, 1)
        .map((value) => [key, key === 'timeReference' ? Number(value) : value]),
    ),
  );

export async function decodeFile(content: BlobPart) {
  const { sampleRateHz, report, chunks } = await openAudio(blobSource(new Blob([content])));
  const parts: Float32Array[][] = [];
  for await (const chunk of chunks) parts.push(chunk.map((side) => side.slice()));
  const sideOf = async (side: number) =>
    new Float32Array(await new Blob(parts.map((part) => part[side] ?? part[0])).arrayBuffer());
  const isMono = parts.every(({ length }) => length === 1);
  return {
    ...report,
    tags: basicTags(report.metadata),
    sampleRateHz,
    isMono,
    left: await sideOf(0),
    right: await sideOf(1),
  };
}

/** The fault that a file is reported with, whether or not a part of it can be read. */
export const faultOf = (content: BlobPart) =>
  decodeFile(content).then(
    ({ fault }) => fault,
    ({ problem }) => problem,
  );

export async function encodeFile(channels: Float32Array[], type, { tags = {}, ...options }: any) {
  const fields = Object.entries(tags).map(([key, value]) => [BASIC_FIELDS[key], String(value)]);
  options.metadata ??= { ...NO_METADATA, fields };
  return new Uint8Array(await (await encode(channels, type, options)).arrayBuffer());
}

/** Decodes a file and writes it again as 16-bit stereo, with all the metadata that carries over. */
export async function convertFile(content: BlobPart, type: 'wav' | 'flac') {
  const { left, right, sampleRateHz, metadata: source } = await decodeFile(content);
  const options = { sampleRateHz, format: 'int16' } as const;
  const { metadata, notice } = carryOver(source, { type, ...options });
  return {
    file: Buffer.from(await encodeFile([left, right], type, { ...options, metadata })),
    notice,
  };
}
