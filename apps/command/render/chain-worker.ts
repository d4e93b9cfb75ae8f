/** The worker's side of a `ChainThread`. */
import type { MessagePort } from 'node:worker_threads';
import type { ChainSetup } from './chain.ts';
import { KernelChain, sharedEngine } from './kernel-chain.ts';
import { type ChainReply, type SampleBlock, samplesOf } from './sample-block.ts';

/** The first message is the setup. Each later one is a block, which is processed and sent back. */
export function serveChain(port: MessagePort): void {
  // The engine is compiled while the other thread is still opening the input.
  sharedEngine();
  port.once('message', (setup: ChainSetup) => {
    const chain = new KernelChain(setup);
    port.on('message', (block: SampleBlock) =>
      port.postMessage(replyTo(chain, block), [block.buffer]),
    );
  });
}

function replyTo(chain: KernelChain, block: SampleBlock): ChainReply {
  const [output] = chain.process(samplesOf(block));
  const { latencyFrames, isIdle } = chain;
  return { ...block, startFrame: block.endFrame - output.length, latencyFrames, isIdle };
}
