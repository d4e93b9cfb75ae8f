/** Runs a chain's kernels in a worker, so that they overlap with reading and writing. */
import { on } from 'node:events';
import type { Worker } from 'node:worker_threads';
import type { StereoSamples } from '../../../shared-dsp/src/kernel.ts';
import type { RenderChain, ChainSetup, ChunkSource } from './chain.ts';
import { BLOCK_FRAMES, type ChainReply, type SampleBlock, samplesOf } from './sample-block.ts';
import { takeChainWorker } from './spare-worker.ts';

/** This many blocks are queued for the worker, so a slow read or write does not leave it waiting. */
const QUEUED_BLOCKS = 8;

export class ChainThread implements RenderChain {
  latencyFrames = 0;
  isIdle = false;
  private readonly worker: Worker;
  /** An error in the worker is thrown by the next call of `next`. */
  private readonly replies: AsyncIterator<ChainReply[]>;
  /** Buffers pass to the worker and back, so a render allocates only the first few. */
  private readonly spareBuffers: ArrayBuffer[] = [];
  private queuedBlocks = 0;

  /** @param entry The command's own file. */
  constructor(entry: URL, setup: ChainSetup) {
    this.worker = takeChainWorker(entry);
    this.replies = on(this.worker, 'message');
    this.worker.postMessage(setup);
  }

  async *run(input: ChunkSource): AsyncGenerator<StereoSamples> {
    for await (const [left, right = left] of input) {
      for (let start = 0; start < left.length; start += BLOCK_FRAMES) {
        if (this.queuedBlocks === QUEUED_BLOCKS) yield* this.receive();
        const end = start + BLOCK_FRAMES;
        this.send([left.subarray(start, end), right.subarray(start, end)]);
      }
    }
    while (this.queuedBlocks > 0) yield* this.receive();
  }

  destroy(): void {
    void this.worker.terminate();
  }

  private send(samples: StereoSamples): void {
    const buffer = this.spareBuffers.pop() ?? new ArrayBuffer(2 * 4 * BLOCK_FRAMES);
    const block: SampleBlock = { buffer, startFrame: 0, endFrame: samples[0].length };
    samplesOf(block).forEach((side, channel) => side.set(samples[channel]));
    this.worker.postMessage(block, [buffer]);
    this.queuedBlocks++;
  }

  private async *receive(): AsyncGenerator<StereoSamples> {
    const [reply]: ChainReply[] = (await this.replies.next()).value;
    this.queuedBlocks--;
    this.latencyFrames = reply.latencyFrames;
    this.isIdle = reply.isIdle;
    yield samplesOf(reply);
    this.spareBuffers.push(reply.buffer);
  }
}
