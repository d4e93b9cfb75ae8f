import { BLOCK_FRAMES, type Ports } from '../../shared-dsp/src/ports.ts';
import { CAPTURE_FRAMES } from '../protocol.ts';

/**
 * Copies the signal into a buffer that a panel has lent, until it is full. A closed or hidden panel
 * lends none, and so costs nothing.
 */
export class Capture {
  buffer: Float32Array | undefined;
  frames = 0;

  restart(buffer: Float32Array): void {
    this.buffer = buffer;
    this.frames = 0;
  }

  record(ports: Ports, newFrames: number): void {
    const { buffer, frames } = this;
    if (buffer === undefined || frames > CAPTURE_FRAMES - BLOCK_FRAMES) return;
    buffer.set(ports.inputLeft, frames);
    buffer.set(ports.inputRight, CAPTURE_FRAMES + frames);
    buffer.set(ports.outputLeft, 2 * CAPTURE_FRAMES + frames);
    buffer.set(ports.outputRight, 3 * CAPTURE_FRAMES + frames);
    this.frames += newFrames;
  }
}
