import { SignalHistory } from '../../gui/signal/signal-history.ts';
import type { EffectNode } from '../main-thread/node.ts';
import { CAPTURE_CHANNELS, CAPTURE_FRAMES, type Observation } from '../protocol.ts';

const INTERVAL_MS = 33;
/** How long a control keeps its mark after automation has moved it. */
const MARK_MS = 700;

/** What has passed through an effect lately. */
export interface Activity {
  readonly input: SignalHistory;
  readonly output: SignalHistory;
  /** What the kernel reports, by name. */
  readonly readings: Readonly<Record<string, number>>;
}

/** Asks a node for its values and signal about 30 times a second, while any panel is watching. */
export class Monitor implements Activity {
  readonly input: SignalHistory;
  readonly output: SignalHistory;
  readings: Activity['readings'] = {};
  /** The parameters that automation is moving. It is a new array only when they have changed. */
  automated: readonly string[] = [];
  private readonly movedAtMs = new Map<string, number>();
  private readonly watchers = new Set<() => void>();
  private polling = false;

  constructor(readonly node: EffectNode) {
    this.input = new SignalHistory(node.context.sampleRate);
    this.output = new SignalHistory(node.context.sampleRate);
  }

  watch(watcher: () => void): void {
    this.watchers.add(watcher);
    if (!this.polling) void this.poll();
  }

  unwatch(watcher: () => void): void {
    this.watchers.delete(watcher);
  }

  private async poll(): Promise<void> {
    this.polling = true;
    let spare: Float32Array | undefined;
    // The first buffer back was filled when a panel was last open, perhaps long ago.
    for (let stale = true; this.watchers.size > 0; stale = false) {
      const observation = await this.node.observe(
        spare ?? new Float32Array(CAPTURE_CHANNELS * CAPTURE_FRAMES),
      );
      this.take(stale ? undefined : observation);
      if (observation) this.readings = observation.readings;
      this.markAutomated(stale ? [] : (observation?.automated ?? []));
      for (const watcher of this.watchers) watcher();
      if (!observation) break;
      spare = observation.capture;
      await new Promise((resolve) => setTimeout(resolve, INTERVAL_MS));
    }
    this.polling = false;
  }

  private markAutomated(moved: readonly string[]): void {
    const nowMs = performance.now();
    for (const id of moved) this.movedAtMs.set(id, nowMs);
    for (const [id, atMs] of this.movedAtMs) if (nowMs > atMs + MARK_MS) this.movedAtMs.delete(id);
    const ids = [...this.movedAtMs.keys()];
    if (ids.join() !== this.automated.join()) this.automated = ids;
  }

  private take(observation: Observation | undefined): void {
    const { capture = new Float32Array(), capturedFrames = 0 } = observation ?? {};
    const channel = (index: number): Float32Array =>
      capture.subarray(index * CAPTURE_FRAMES, index * CAPTURE_FRAMES + capturedFrames);
    this.input.append(channel(0), channel(1));
    this.output.append(channel(2), channel(3));
  }
}
