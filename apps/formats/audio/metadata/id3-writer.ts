/** ID3v2.4 in UTF-8. A WAV holds in it what its INFO list cannot: pictures and free-form fields. */
import { joinBytes } from '../byte-source.ts';
import { FRAME_OF_FIELD, TOTAL_OF_FIELD } from './id3-names.ts';
import type { Metadata, TagField } from './metadata.ts';
import { utf8 } from './tag-bytes.ts';

const UTF_8 = [3];
const UNKNOWN_LANGUAGE = 'XXX';

const syncsafeBytes = (size: number): number[] => [21, 14, 7, 0].map((bit) => (size >> bit) & 127);

/** A zero inside the text would end it early, and shift the rest of the frame. */
const terminated = (text: string): Uint8Array => utf8(`${text.replaceAll('\0', '')}\0`);

function frame(id: string, ...parts: ArrayLike<number>[]): Uint8Array {
  const body = joinBytes(parts);
  return joinBytes([utf8(id), syncsafeBytes(body.length), [0, 0], body]);
}

export function writeId3({ fields, pictures, blocks }: Metadata): Uint8Array {
  const frames = joinBytes([
    ...groupByName(fields).map(({ name, values }) => textFrame(name, values)),
    ...pictures.map(({ mimeType, pictureType, description, data }) =>
      frame('APIC', UTF_8, terminated(mimeType), [pictureType], terminated(description), data),
    ),
    ...blocks.filter(({ format }) => format === 'id3').map(({ id, body }) => frame(id, body)),
  ]);
  return joinBytes([utf8('ID3'), [4, 0, 0], syncsafeBytes(frames.length), frames]);
}

/** ID3 allows one frame for each name, which holds all of its values. */
function groupByName(fields: readonly TagField[]): { name: string; values: string[] }[] {
  const groups = new Map<string, { name: string; values: string[] }>();
  for (const [name, value] of fields) {
    const group = groups.get(name.toUpperCase()) ?? { name, values: [] };
    groups.set(name.toUpperCase(), group);
    group.values.push(value);
  }
  for (const [name, totalName] of TOTAL_OF_FIELD) {
    const [number, total] = [groups.get(name), groups.get(totalName)];
    const joined = `${number?.values}/${total?.values}`;
    if (!/^\d+\/\d+$/.test(joined)) continue;
    groups.set(name, { name, values: [joined] });
    groups.delete(totalName);
  }
  return [...groups.values()];
}

function textFrame(name: string, values: string[]): Uint8Array {
  const id = FRAME_OF_FIELD.get(name.toUpperCase());
  if (id) return frame(id, UTF_8, utf8(values.join('\0')));
  const [, kind, description = ''] = /^(COMMENT|LYRICS)(?::(.+))?$/is.exec(name) ?? [];
  if (!kind) return frame('TXXX', UTF_8, utf8([name, ...values].join('\0')));
  const text = `${UNKNOWN_LANGUAGE}${[description, ...values].join('\0')}`;
  return frame(kind.toUpperCase() === 'COMMENT' ? 'COMM' : 'USLT', UTF_8, utf8(text));
}
