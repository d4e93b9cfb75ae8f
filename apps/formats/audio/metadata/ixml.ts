/** Edits to the values in an iXML chunk that processing changes. All other bytes stay as they are. */
import type { NativeBlock } from './metadata.ts';
import { latin1Bytes, latin1Text } from './tag-bytes.ts';

/** The elements that hold the first sample's time of day, each as its upper and lower 32 bits. */
const TIME_REFERENCES = [
  ['TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_HI', 'TIMESTAMP_SAMPLES_SINCE_MIDNIGHT_LO'],
  ['BWF_TIME_REFERENCE_HIGH', 'BWF_TIME_REFERENCE_LOW'],
];
const LOUDNESS =
  /<((?:BWF_)?(?:LOUDNESS_(?:VALUE|RANGE)|MAX_TRUE_PEAK_LEVEL|MAX_(?:MOMENTARY|SHORT_TERM)_LOUDNESS))>[^<]*<\/\1>/g;

export const isIxml = ({ format, id }: NativeBlock): boolean => format === 'wav' && id === 'iXML';

export const editIxml = (block: NativeBlock, edit: (xml: string) => string): NativeBlock =>
  isIxml(block) ? { ...block, body: latin1Bytes(edit(latin1Text(block.body))) } : block;

const numberElement = (name: string): RegExp => new RegExp(`<${name}>\\s*(\\d+)\\s*</${name}>`);

function numberIn(xml: string, name: string): number | undefined {
  const digits = numberElement(name).exec(xml)?.[1];
  return digits === undefined ? undefined : Number(digits);
}

/** Changes an element's number, if the element is there. */
export const withNumber = (xml: string, name: string, value: number): string =>
  numberIn(xml, name) === value
    ? xml
    : xml.replace(numberElement(name), `<${name}>${value}</${name}>`);

export const withoutLoudness = (xml: string): string =>
  xml.replace(LOUDNESS, '').replace(/<LOUDNESS>\s*<\/LOUDNESS>/g, '');

function withCount(xml: string, [high, low]: string[], change: (count: number) => number): string {
  const count = change(2 ** 32 * (numberIn(xml, high) ?? 0) + (numberIn(xml, low) ?? 0));
  return withNumber(withNumber(xml, high, Math.floor(count / 2 ** 32)), low, count % 2 ** 32);
}

export const withTimeReference = (xml: string, change: (frames: number) => number): string =>
  TIME_REFERENCES.reduce((edited, names) => withCount(edited, names, change), xml);

/** Moves the sync points that count from the file's start. `move` gives undefined to remove one. */
export function withSyncPoints(xml: string, move: (frame: number) => number | undefined): string {
  let count = 0;
  const edited = xml.replace(/<SYNC_POINT>(?:(?!<SYNC_POINT>).)*?<\/SYNC_POINT>/gs, (point) => {
    let isKept = true;
    const moved = /ABSOLUTE/.test(point)
      ? point
      : withCount(point, ['SYNC_POINT_HIGH', 'SYNC_POINT_LOW'], (frame) => {
          const result = move(frame);
          isKept = result !== undefined;
          return result ?? 0;
        });
    count += Number(isKept);
    return isKept ? moved : '';
  });
  return withNumber(edited, 'SYNC_POINT_COUNT', count);
}
