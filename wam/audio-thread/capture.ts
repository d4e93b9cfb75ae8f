import { BLOCK_FRAMES, type Ports } from '../../shared-dsp/src/ports.ts';
import { CAPTURE_CHANNELS } from '../protocol.ts';

/** Room for 85 ms at 192 kHz between two polls. */
const CAPTURE_FRAMES = 16384;

/** Records the signal since the last poll, until its buffer is full. Before the first poll it has no buffer. */
export class Capture {
  frames = 0;
  /** While this is set, nothing is recorded. The first block with sound in it clears it. */
  awaitsSound = false;
  private buffer: Float32Array | undefined;

  /** Returns the recorded frames, one channel after another. The array is trimmed, because a message copies it. */
  take(): Float32Array {
    const { frames } = this;
    const buffer = (this.buffer ??= new Float32Array(CAPTURE_CHANNELS * CAPTURE_FRAMES));
    const taken = new Float32Array(CAPTURE_CHANNELS * frames);
    for (let channel = 0; channel < CAPTURE_CHANNELS; channel++) {
      const start = channel * CAPTURE_FRAMES;
      taken.set(buffer.subarray(start, start + frames), channel * frames);
    }
    this.frames = 0;
    return taken;
  }

  record(ports: Ports, newFrames: number): void {
    if (this.awaitsSound && isSilent(ports, newFrames)) return;
    this.awaitsSound = false;
    const { buffer, frames } = this;
    if (buffer === undefined || frames > CAPTURE_FRAMES - BLOCK_FRAMES) return;
    buffer.set(ports.inputLeft, frames);
    buffer.set(ports.inputRight, CAPTURE_FRAMES + frames);
    buffer.set(ports.outputLeft, 2 * CAPTURE_FRAMES + frames);
    buffer.set(ports.outputRight, 3 * CAPTURE_FRAMES + frames);
    this.frames += newFrames;
  }
}

/** The first output sample is enough to notice an effect that makes sound of its own. */
function isSilent({ inputLeft, inputRight, outputLeft }: Ports, frames: number): boolean {
  for (let i = 0; i < frames; i++) if (inputLeft[i] !== 0 || inputRight[i] !== 0) return false;
  return outputLeft[0] === 0;
}
