import { Block, MAX_FRAMES, Stereo } from '../../../blocks/block';
import { deinterleave, interleave } from '../../../blocks/interleave';
import { CELL_FRAMES, CELL_SAMPLES } from './stereo-couples';
import { BandFilter } from './band-filter';

const cells = Block.create(2 * MAX_FRAMES);

/**
 * Sections in series, for blocks of any length and with no latency.
 *
 * Cells lie on a fixed grid of the clock. When a block ends inside one, the cell is filtered as far
 * as it is known, and again from its start when more arrives. No output depends on a later input, so
 * the result is the same however blocks are split.
 */
@final
export class FilterSeries {
  private readonly sections: BandFilter[] = [];
  /** The input of the cell that the last block ended in, with room for a vector's overrun. */
  private readonly openCell: Block = Block.create(CELL_SAMPLES + 8);

  add(section: BandFilter): void {
    this.sections.push(section);
  }

  clear(): void {
    this.openCell.clear();
  }

  /**
   * Filters the frames from `start` up to `end`, the first of which is `framesIn` frames into its
   * cell. It stops early at the edge of a cell, where shapes may change, and returns where it stopped.
   */
  process(input: Stereo, output: Stereo, start: i32, end: i32, framesIn: i32): i32 {
    if (framesIn == 0 && this.isIdle) {
      output.left.copy(start, input.left, start, end - start);
      output.right.copy(start, input.right, start, end - start);
      return end;
    }
    const wholeCells = framesIn == 0 ? (end - start) / CELL_FRAMES : 0;
    const frames =
      wholeCells > 0 ? wholeCells * CELL_FRAMES : min(end - start, CELL_FRAMES - framesIn);
    if (wholeCells > 0) {
      interleave(input, start, cells, 0, frames);
    } else {
      interleave(input, start, this.openCell, framesIn, frames);
      cells.copy(0, this.openCell, 0, CELL_SAMPLES);
    }
    const complete = framesIn + frames >= CELL_FRAMES;
    const sections = this.sections;
    for (let i = 0; i < sections.length; i++) {
      if (!sections[i].isIdle) sections[i].process(cells, max(wholeCells, 1), complete);
    }
    deinterleave(cells, framesIn, output, start, frames);
    return start + frames;
  }

  private get isIdle(): bool {
    for (let i = 0; i < this.sections.length; i++) if (!this.sections[i].isIdle) return false;
    return true;
  }

  get isRinging(): bool {
    for (let i = 0; i < this.sections.length; i++) if (this.sections[i].isRinging) return true;
    return false;
  }

  tidy(): void {
    for (let i = 0; i < this.sections.length; i++) this.sections[i].tidy();
  }
}
