import type { Catalogue } from '../catalogue.ts';
import { channelsOf } from '../files/audio-file.ts';
import { withDeadline } from '../deadline.ts';
import { yieldToPage } from '../yield-to-page.ts';
import type { RackSettings } from '../../formats/settings/settings.ts';
import { Chain } from './chain.ts';
import { type Excerpt, renderEventsOf } from '../../formats/render/render-events.ts';
import { MAX_TAIL_SECONDS, TailDetector } from '../../formats/render/tail-detector.ts';

export interface BounceResult {
  readonly channels: Float32Array[];
  readonly sampleRateHz: number;
  readonly peak: number;
  /** True if the tail did not end by itself, and has been faded out. */
  readonly faded: boolean;
}

const PROGRESS_INTERVAL_MS = 100;
const FRAMES_PER_SCAN = 1 << 22;
/** A crashed plugin may not answer at all. */
const CRASH_CHECK_SECONDS = 2;

/** Renders offline through new instances of a chain, with its lanes and its tail, without its latency. */
export async function bounce(
  catalogue: Catalogue,
  settings: RackSettings,
  { buffer, excerpt }: { buffer: AudioBuffer; excerpt: Excerpt },
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<BounceResult> {
  const { sampleRateHz, startFrame, endFrame } = excerpt;
  const frames = endFrame - startFrame;
  const context = new OfflineAudioContext(
    2,
    frames + MAX_TAIL_SECONDS * sampleRateHz,
    sampleRateHz,
  );
  const chain = await Chain.create(context, catalogue, settings.chain);
  const progress = setInterval(
    () => onProgress((context.currentTime * sampleRateHz) / context.length),
    PROGRESS_INTERVAL_MS,
  );
  try {
    const latencies = await latenciesOf(chain);
    const automatedUnits = chain.units.map(({ lanes, parameters }, i) => ({
      lanes,
      parameters,
      latencyFrames: latencies[i],
    }));
    const { transport, automation, latencyFrames } = renderEventsOf(
      automatedUnits,
      settings.tempoBpm,
      excerpt,
    );
    chain.send(transport);
    chain.units.forEach((unit, index) => unit.send(automation[index]));
    // Messages arrive in order, so these replies prove that every plugin has received its events.
    await latenciesOf(chain);
    signal.throwIfAborted();
    const source = new AudioBufferSourceNode(context, { buffer: partOf(buffer, excerpt) });
    source.connect(chain.input);
    source.start();

    const rendered = await untilAborted(context.startRendering(), signal);
    await checkAlive(chain);
    const aligned = channelsOf(rendered).map((side) => side.subarray(latencyFrames));
    const after = aligned.map((side) => side.subarray(frames));
    const tail = new TailDetector(sampleRateHz, latencyFrames);
    tail.listen(after);
    tail.end(after, 0);
    const channels = aligned.map((side) => side.subarray(0, frames + tail.keptFrames));
    return { channels, sampleRateHz, faded: tail.isFaded, peak: await peakOf(channels, signal) };
  } finally {
    clearInterval(progress);
    // An offline render cannot be stopped, but with nothing connected it finishes quickly.
    chain.destroy();
  }
}

const latenciesOf = ({ units }: Chain): Promise<number[]> =>
  Promise.all(units.map((unit) => unit.latencyFrames()));

async function checkAlive(chain: Chain): Promise<void> {
  // The audio thread reports a crash before it answers any later request.
  await withDeadline(latenciesOf(chain), 'A plugin', CRASH_CHECK_SECONDS).catch(() => undefined);
  await yieldToPage();
  const crashed = chain.units.find(({ hasCrashed }) => hasCrashed);
  if (crashed) throw new Error(`${crashed.name} crashed during the export, so no file was saved.`);
}

/** Copies the excerpt, because an offset given in seconds may fall between two samples. */
function partOf(buffer: AudioBuffer, { startFrame, endFrame }: Excerpt): AudioBuffer {
  const { numberOfChannels, sampleRate } = buffer;
  const length = endFrame - startFrame;
  if (length === buffer.length) return buffer;
  const part = new AudioBuffer({ numberOfChannels, length, sampleRate });
  channelsOf(buffer).forEach((side, i) =>
    part.copyToChannel(side.subarray(startFrame, endFrame), i),
  );
  return part;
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
