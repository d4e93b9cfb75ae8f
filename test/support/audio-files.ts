/** Whole files through the product's readers and writers, with no browser and no disk. */
import { blobSource } from '../../apps/formats/audio/byte-source.ts';
import { openAudio } from '../../apps/formats/audio/open-audio.ts';
import { encode } from '../../apps/rack/files/encode.ts';

export async function decodeFile(content: BlobPart) {
  const { sampleRateHz, report, chunks } = await openAudio(blobSource(new Blob([content])));
  const parts: Float32Array[][] = [];
  for await (const chunk of chunks) parts.push(chunk.map((side) => side.slice()));
  const sideOf = async (side: number) =>
    new Float32Array(await new Blob(parts.map((part) => part[side] ?? part[0])).arrayBuffer());
  const isMono = parts.every(({ length }) => length === 1);
  return { ...report, sampleRateHz, isMono, left: await sideOf(0), right: await sideOf(1) };
}

export async function encodeFile(channels: Float32Array[], type, options) {
  return new Uint8Array(await (await encode(channels, type, options)).arrayBuffer());
}
