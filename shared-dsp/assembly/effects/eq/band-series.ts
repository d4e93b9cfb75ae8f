import { Block, MAX_FRAMES, Stereo } from '../../blocks/block';
import { deinterleave, interleave } from '../../blocks/interleave';
import { Band } from './band';
import { Transition } from './filter/segment-ramps';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES } from './filter/segments';

const segments = Block.create(2 * MAX_FRAMES);
const inputSegments = Block.create(2 * MAX_FRAMES);

/**
 * Bands in series, for blocks of any length and with no latency.
 *
 * Segments lie on a fixed grid of the clock. When a block ends inside one, the segment is filtered
 * as far as it is known, and again from its start when more arrives. No output depends on a later
 * input, so the result is the same however blocks are split.
 */
@final
export class BandSeries {
  /** The input so far of the segment in which the last block ended, with room for a vector's overrun. */
  private readonly openSegment: Block = Block.create(SEGMENT_SAMPLES + 8);
  /** Whether any band was dynamic when the controls last changed. */
  private needsInput: bool = false;

  constructor(private readonly bands: Band[]) {}

  /** Gives the bands their controls' values. A glide may start only between segments. */
  update(transition: Transition): void {
    if (transition == Transition.Jump) this.openSegment.clear();
    this.needsInput = false;
    for (let i = 0; i < this.bands.length; i++) {
      this.bands[i].update(transition);
      if (this.bands[i].isDynamic) this.needsInput = true;
    }
  }

  /**
   * Filters the frames from `start` up to `end`, the first of which is `framesIn` frames into its
   * segment. It may stop early between two segments, and returns the frame at which it stopped.
   */
  process(input: Stereo, output: Stereo, start: i32, end: i32, framesIn: i32): i32 {
    if (framesIn == 0 && this.isIdle) {
      output.left.copy(start, input.left, start, end - start);
      output.right.copy(start, input.right, start, end - start);
      return end;
    }
    const wholeCount = framesIn == 0 ? (end - start) / SEGMENT_FRAMES : 0;
    const frames =
      wholeCount > 0 ? wholeCount * SEGMENT_FRAMES : min(end - start, SEGMENT_FRAMES - framesIn);
    if (wholeCount > 0) {
      interleave(input, start, segments, 0, frames);
    } else {
      interleave(input, start, this.openSegment, framesIn, frames);
      segments.copy(0, this.openSegment, 0, SEGMENT_SAMPLES);
    }
    const count = max(wholeCount, 1);
    if (this.needsInput) inputSegments.copy(0, segments, 0, count * SEGMENT_SAMPLES);
    const complete = framesIn + frames >= SEGMENT_FRAMES;
    const bands = this.bands;
    for (let i = 0; i < bands.length; i++) {
      if (!bands[i].isIdle) bands[i].process(segments, inputSegments, count, complete);
    }
    deinterleave(segments, framesIn, output, start, frames);
    return start + frames;
  }

  private get isIdle(): bool {
    for (let i = 0; i < this.bands.length; i++) if (!this.bands[i].isIdle) return false;
    return true;
  }
}
