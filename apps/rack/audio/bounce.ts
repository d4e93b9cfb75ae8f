import type { Catalogue } from '../catalogue.ts';
import { yieldToPage } from '../pace.ts';
import type { Settings } from '../../formats/settings/settings.ts';
import { Chain } from './chain.ts';
import { type Ending, endTail, MAX_TAIL_SECONDS } from './tail.ts';

export interface Bounce extends Ending {
  readonly sampleRateHz: number;
  readonly peak: number;
}

const PROGRESS_INTERVAL_MS = 100;
const FRAMES_PER_SCAN = 1 << 22;

/** Renders a source through new instances of a chain, with its lanes, less its latency, plus its tail. */
export async function bounce(
  catalogue: Catalogue,
  settings: Settings,
  buffer: AudioBuffer,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<Bounce> {
  const { sampleRate, duration } = buffer;
  const context = new OfflineAudioContext(
    2,
    buffer.length + MAX_TAIL_SECONDS * sampleRate,
    sampleRate,
  );
  const chain = await Chain.create(context, catalogue, settings.chain);
  const progress = setInterval(
    () => onProgress((context.currentTime * sampleRate) / context.length),
    PROGRESS_INTERVAL_MS,
  );
  try {
    chain.sendTransport(settings.tempoBpm, 0, 0, true);
    let latencyFrames = 0;
    for (const unit of chain.units) {
      // A lane belongs to the source's time, which reaches each unit late by the latency before it.
      unit.automate({
        passStartTime: latencyFrames / sampleRate,
        lengthSeconds: duration,
        fromSeconds: 0,
        toSeconds: duration,
      });
      // Being awaited, this also makes sure that the events have arrived.
      latencyFrames += await unit.latencyFrames();
    }
    signal.throwIfAborted();
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(chain.input);
    source.start();

    const rendered = await untilAborted(context.startRendering(), signal);
    const aligned = [0, 1].map((side) => rendered.getChannelData(side).subarray(latencyFrames));
    const ending = endTail(aligned, buffer.length, sampleRate);
    return { ...ending, sampleRateHz: sampleRate, peak: await peakOf(ending.channels, signal) };
  } finally {
    clearInterval(progress);
    // An offline render cannot be stopped, but with nothing connected it is soon over.
    chain.destroy();
  }
}

function untilAborted<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason), { once: true });
    work.then(resolve, reject);
  });
}

async function peakOf(channels: readonly Float32Array[], signal: AbortSignal): Promise<number> {
  let peak = 0;
  for (const samples of channels) {
    for (let first = 0; first < samples.length; first += FRAMES_PER_SCAN) {
      peak = Math.max(peak, largestIn(samples.subarray(first, first + FRAMES_PER_SCAN)));
      await yieldToPage();
      signal.throwIfAborted();
    }
  }
  if (!Number.isFinite(peak))
    throw new Error('A plugin in the chain put out samples that are not numbers.');
  return peak;
}

function largestIn(samples: Float32Array): number {
  let largest = 0;
  for (let i = 0; i < samples.length; i++) largest = Math.max(largest, Math.abs(samples[i]));
  return largest;
}
