/** What Mediabunny does not tell about an MP4 or QuickTime file: whether it is whole, and its edits. */
import { FileError } from '../../../../gui/files/file-error.ts';
import { buffered, type ByteSource, codeAt, viewOf } from '../byte-source.ts';

interface Mp4Box {
  readonly type: string;
  /** The extent of its content, in bytes from the start of the file. */
  readonly start: number;
  readonly end: number;
}

/** One entry of an edit list (ISO/IEC 14496-12, section 8.6.6). */
export interface Edit {
  /** Where it starts in the track's media. An empty edit, which is a pause, has no start. */
  readonly startSeconds: number | undefined;
  /** Infinity if it plays to the end of the media. */
  readonly durationSeconds: number;
}

export interface EditList {
  readonly edits: Edit[];
  /** Durations are whole multiples of this, often 1/600 or 1/1000 of a second. */
  readonly tickSeconds: number;
}

const MAX_BOXES = 200_000;
const MAX_EDITS = 10_000;
const NORMAL_RATE = 0x10000;
/** The boxes that hold tags or padding, and the most that they plausibly take. */
const EXTRA_TYPES = ['udta', 'meta', 'uuid', 'free', 'skip'];
const MAX_EXTRA_BYTES = 1 << 24;

/** Ends at anything that is not a box, such as a tag after the last one. */
async function boxesIn(file: ByteSource, start: number, end: number): Promise<Mp4Box[]> {
  const boxes: Mp4Box[] = [];
  for (let at = start; at < Math.min(end, file.size) && boxes.length < MAX_BOXES;) {
    const head = await file.read(at, 16);
    const type = codeAt(head, 4);
    if (!/^[\w ©]{4}$/.test(type)) break;
    const shortSize = viewOf(head).getUint32(0);
    const isLong = shortSize === 1 && head.length === 16;
    const size = isLong ? Number(viewOf(head).getBigUint64(8)) : shortSize || end - at;
    if (size < 8) break;
    boxes.push({ type, start: at + (isLong ? 16 : 8), end: (at += size) });
  }
  return boxes;
}

interface Shortfall {
  /** How far the last box runs past the end of the file. */
  readonly missingBytes: number;
  /** Whether the missing bytes hold only tags, padding or a table for seeking. */
  readonly sparesAudio: boolean;
}

export async function mp4Shortfall(source: ByteSource): Promise<Shortfall> {
  const file = buffered(source);
  const boxes = await boxesIn(file, 0, file.size);
  const last = boxes.at(-1);
  if (!last || last.end <= file.size) return { missingBytes: 0, sparesAudio: true };
  const has = (type: string): boolean => boxes.some((box) => box.type === type);
  const cut = last.type === 'moov' ? (await boxesIn(file, last.start, last.end)).at(-1) : last;
  const isExtra = has('moof') ? cut?.type === 'mfra' : EXTRA_TYPES.includes(cut?.type ?? '');
  const missingBytes = last.end - file.size;
  const sparesAudio = isExtra && has('moov') && has('mdat') && missingBytes < MAX_EXTRA_BYTES;
  return { missingBytes, sparesAudio };
}

export async function readEditList(source: ByteSource, trackId: number): Promise<EditList> {
  const file = buffered(source);
  const childrenOf = async (parent: Mp4Box | undefined, type: string): Promise<Mp4Box[]> =>
    (parent ? await boxesIn(file, parent.start, parent.end) : []).filter(
      (box) => box.type === type,
    );
  const childOf = async (parent: Mp4Box | undefined, type: string): Promise<Mp4Box | undefined> =>
    (await childrenOf(parent, type))[0];
  /** The three header boxes start with two dates. A timescale or the track's id comes next. */
  const fieldAfterDates = async (box: Mp4Box | undefined): Promise<number> => {
    const bytes = box && (await file.read(box.start, 24));
    return bytes?.length === 24 ? viewOf(bytes).getUint32(bytes[0] === 1 ? 20 : 12) : NaN;
  };

  const movie = await childOf({ type: '', start: 0, end: file.size }, 'moov');
  const tickSeconds = 1 / (await fieldAfterDates(await childOf(movie, 'mvhd')));
  for (const track of await childrenOf(movie, 'trak')) {
    if ((await fieldAfterDates(await childOf(track, 'tkhd'))) !== trackId) continue;
    const list = await childOf(await childOf(track, 'edts'), 'elst');
    const timescale = await fieldAfterDates(await childOf(await childOf(track, 'mdia'), 'mdhd'));
    if (!list || !(timescale > 0) || !Number.isFinite(tickSeconds)) break;
    const bytes = await file.read(list.start, Math.min(list.end - list.start, 8 + 20 * MAX_EDITS));
    const edits = parseEdits(bytes, tickSeconds, timescale);
    // A fragmented file's list is written before its length is known, and some lists say 0 for that.
    const last = edits.at(-1);
    if (last && (last.durationSeconds === 0 || (await childOf(movie, 'mvex'))))
      edits[edits.length - 1] = { ...last, durationSeconds: Infinity };
    return { edits, tickSeconds };
  }
  return { edits: [], tickSeconds: 0 };
}

function parseEdits(bytes: Uint8Array, tickSeconds: number, timescale: number): Edit[] {
  const view = viewOf(bytes);
  const width = bytes[0] === 1 ? 8 : 4;
  const entryBytes = 2 * width + 4;
  const count = bytes.length >= 8 ? view.getUint32(4) : 0;
  if (count > MAX_EDITS || 8 + count * entryBytes > Math.max(bytes.length, 8))
    throw new FileError('is damaged: its edit list cannot be read.');
  const integerAt = (at: number): number =>
    width === 8 ? Number(view.getBigInt64(at)) : view.getInt32(at);
  return Array.from({ length: count }, (_, index) => {
    const at = 8 + index * entryBytes;
    const ticks = width === 8 ? Number(view.getBigUint64(at)) : view.getUint32(at);
    const mediaTime = integerAt(at + width);
    if (mediaTime >= 0 && view.getInt32(at + 2 * width) !== NORMAL_RATE)
      throw new FileError('has an edit that changes its speed. Export it from its editor first.');
    const startSeconds = mediaTime < 0 ? undefined : mediaTime / timescale;
    return { startSeconds, durationSeconds: ticks * tickSeconds };
  });
}
