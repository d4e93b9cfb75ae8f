/** Reads settings from files and links, and writes them as links. */
import { aboutSource, FileError } from '../../../gui/files/file-error.ts';
import { decodeText } from '../../../gui/files/decode-text.ts';
import type { ByteSource } from '../audio/byte-source.ts';
import { fromBase64, toBase64 } from './binary-json.ts';
import {
  type BareState,
  NOT_SETTINGS,
  readSettings,
  type RackSettings,
  writeSettings,
} from './settings.ts';

const MAX_BYTES = 32e6;
const LINK_PREFIX = '#settings=';

/** Throws a `FileError` if the file holds no settings. */
export async function readSettingsFile(file: ByteSource): Promise<RackSettings | BareState> {
  if (file.size > MAX_BYTES) throw new FileError(NOT_SETTINGS);
  return readSettings(asText(await file.read(0, file.size)));
}

function asText(bytes: Uint8Array): string {
  try {
    return decodeText(bytes);
  } catch (cause) {
    throw new FileError('is not UTF-8 or UTF-16 text, so it is not a settings file.', { cause });
  }
}

/** Gives the part of a link from its `#` on, which browsers do not send to the server. */
export async function writeLinkHash(settings: RackSettings): Promise<string> {
  const packed = new Blob([writeSettings(settings)])
    .stream()
    .pipeThrough(new CompressionStream('deflate'));
  const bytes = new Uint8Array(await new Response(packed).arrayBuffer());
  const base64 = toBase64(bytes);
  return LINK_PREFIX + base64.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

export const isLinkHash = (hash: string): boolean => hash.startsWith(LINK_PREFIX);

export async function readLinkHash(hash: string): Promise<RackSettings | BareState> {
  const text = await unpack(hash.slice(LINK_PREFIX.length)).catch((cause: unknown) => {
    throw new Error('The link is damaged or cut off. Copy all of it again.', { cause });
  });
  try {
    return readSettings(text);
  } catch (error) {
    throw aboutSource('The link', error);
  }
}

async function unpack(base64Url: string): Promise<string> {
  const bytes = fromBase64(base64Url.replaceAll('-', '+').replaceAll('_', '/'));
  let byteCount = 0;
  const limit = new TransformStream<Uint8Array, Uint8Array>({
    transform(chunk, controller): void {
      if ((byteCount += chunk.length) > MAX_BYTES) throw new RangeError('It unpacks to too much.');
      controller.enqueue(chunk);
    },
  });
  const packed = new Blob([bytes]).stream();
  return new Response(
    packed.pipeThrough(new DecompressionStream('deflate')).pipeThrough(limit),
  ).text();
}
