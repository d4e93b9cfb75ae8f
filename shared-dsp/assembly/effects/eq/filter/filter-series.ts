import { Block, MAX_FRAMES, Stereo } from '../../../blocks/block';
import { deinterleave, interleave } from '../../../blocks/interleave';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES } from './stereo-couples';
import { BandFilter } from './band-filter';

const segments = Block.create(2 * MAX_FRAMES);

/**
 * Filters in series, for blocks of any length and with no latency.
 *
 * Segments lie on a fixed grid of the clock. When a block ends inside one, the segment is filtered as far
 * as it is known, and again from its start when more arrives. No output depends on a later input, so
 * the result is the same however blocks are split.
 */
@final
export class FilterSeries {
  private readonly filters: BandFilter[] = [];
  /** The input of the segment that the last block ended in, with room for a vector's overrun. */
  private readonly openSegment: Block = Block.create(SEGMENT_SAMPLES + 8);

  add(filter: BandFilter): void {
    this.filters.push(filter);
  }

  clear(): void {
    this.openSegment.clear();
  }

  /**
   * Filters the frames from `start` up to `end`, the first of which is `framesIn` frames into its
   * segment. It stops early at the edge of a segment, where shapes may change, and returns where it stopped.
   */
  process(input: Stereo, output: Stereo, start: i32, end: i32, framesIn: i32): i32 {
    if (framesIn == 0 && this.isIdle) {
      output.left.copy(start, input.left, start, end - start);
      output.right.copy(start, input.right, start, end - start);
      return end;
    }
    const wholeSegments = framesIn == 0 ? (end - start) / SEGMENT_FRAMES : 0;
    const frames =
      wholeSegments > 0
        ? wholeSegments * SEGMENT_FRAMES
        : min(end - start, SEGMENT_FRAMES - framesIn);
    if (wholeSegments > 0) {
      interleave(input, start, segments, 0, frames);
    } else {
      interleave(input, start, this.openSegment, framesIn, frames);
      segments.copy(0, this.openSegment, 0, SEGMENT_SAMPLES);
    }
    const complete = framesIn + frames >= SEGMENT_FRAMES;
    const filters = this.filters;
    for (let i = 0; i < filters.length; i++) {
      if (!filters[i].isIdle) filters[i].process(segments, max(wholeSegments, 1), complete);
    }
    deinterleave(segments, framesIn, output, start, frames);
    return start + frames;
  }

  private get isIdle(): bool {
    for (let i = 0; i < this.filters.length; i++) if (!this.filters[i].isIdle) return false;
    return true;
  }

  get isRinging(): bool {
    for (let i = 0; i < this.filters.length; i++) if (this.filters[i].isRinging) return true;
    return false;
  }

  tidy(): void {
    for (let i = 0; i < this.filters.length; i++) this.filters[i].tidy();
  }
}
