/** FLAC's picture block (RFC 9639, section 8.8). Ogg stores the same bytes in a comment, as base64. */
import { joinBytes } from '../byte-source.ts';
import type { EmbeddedPicture } from './metadata.ts';
import { bigEndian, decodeUnlabelled, TagReader, utf8 } from './tag-bytes.ts';

export function readFlacPicture(body: Uint8Array): EmbeddedPicture {
  const reader = new TagReader(body);
  const counted = (): Uint8Array => reader.bytes(reader.uint(4));
  return {
    pictureType: reader.uint(4),
    mimeType: decodeUnlabelled(counted()),
    description: decodeUnlabelled(counted()),
    geometry: [0, 1, 2, 3].map(() => reader.uint(4)),
    data: counted(),
  };
}

export function writeFlacPicture(picture: EmbeddedPicture): Uint8Array {
  const { pictureType, mimeType, description, geometry = [0, 0, 0, 0], data } = picture;
  const counted = (bytes: Uint8Array): ArrayLike<number>[] => [bigEndian(bytes.length, 4), bytes];
  return joinBytes([
    bigEndian(pictureType, 4),
    ...counted(utf8(mimeType.replace(/[^ -~]/g, ''))),
    ...counted(utf8(description)),
    ...geometry.map((value) => bigEndian(value, 4)),
    ...counted(data),
  ]);
}
