import { SignalHistory } from '../../gui/signal/signal-history.ts';
import type { EffectNode } from '../main-thread/node.ts';
import { CAPTURE_CHANNELS, type PollResult } from '../protocol.ts';

/** How long a control keeps its mark after automation has moved it. */
const MARK_MS = 700;
/** Enough looks for meters and spectra to fall to their floors. */
const POLLS_TO_SETTLE = 60;
/** How often panels that are out of sight follow automation. */
const HIDDEN_INTERVAL_MS = 1000;

/** What has passed through an effect lately. */
export interface Activity {
  readonly input: SignalHistory;
  readonly output: SignalHistory;
  /** What the kernel reports, by name. */
  readonly readings: Readonly<Record<string, number>>;
}

export interface Watcher {
  readonly isVisible: boolean;
  /** It is listening for something, and so must be shown all, even silence and even out of sight. */
  readonly isMeasuring: boolean;
  show(): void;
}

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Fetches a node's values and signal for its panels, 30 times a second. When there is nothing to see,
 * or nobody to see it, it stops, and waits for the processor to say that something has happened.
 */
export class Monitor implements Activity {
  readonly input: SignalHistory;
  readonly output: SignalHistory;
  readings: Activity['readings'] = {};
  /** The parameters that automation is moving. It is a new array only when they have changed. */
  automated: readonly string[] = [];
  private readonly movedAtMs = new Map<string, number>();
  private readonly watchers = new Set<Watcher>();
  private isRunning = false;
  private pollsLeft = 0;
  private interrupt: (() => void) | undefined;

  constructor(readonly node: EffectNode) {
    this.input = new SignalHistory(node.context.sampleRate);
    this.output = new SignalHistory(node.context.sampleRate);
  }

  watch(watcher: Watcher): void {
    this.watchers.add(watcher);
    this.wake();
    if (!this.isRunning) void this.run();
  }

  unwatch(watcher: Watcher): void {
    this.watchers.delete(watcher);
    this.interrupt?.();
  }

  /** Has it look again: a value has changed, or a watcher has. */
  wake(): void {
    this.pollsLeft = POLLS_TO_SETTLE;
    if (this.activeWatchers.length > 0) this.interrupt?.();
  }

  private get activeWatchers(): Watcher[] {
    return [...this.watchers].filter(({ isVisible, isMeasuring }) => isVisible || isMeasuring);
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    // The first signal that comes back is from when a panel last looked, perhaps long ago.
    let isStale = true;
    while (this.watchers.size > 0) {
      const shown = this.activeWatchers;
      if (shown.length === 0) {
        isStale = true;
        if (await this.waitForChange(false)) await this.interruptible(pause(HIDDEN_INTERVAL_MS));
      } else if (this.pollsLeft <= 0 && !shown.some(({ isMeasuring }) => isMeasuring)) {
        await this.waitForChange(true);
        this.pollsLeft = POLLS_TO_SETTLE;
      } else {
        if (!(await this.poll(shown, isStale))) break;
        isStale = false;
      }
    }
    // The processor need no longer listen for sound.
    void this.node.link.awaitChange(false);
    this.isRunning = false;
  }

  /** False if it was roused first. Once the processor has gone, nothing else ends the wait. */
  private async waitForChange(ofSound: boolean): Promise<boolean> {
    const never = new Promise<never>(() => undefined);
    const waitForChange = this.node.link.awaitChange(ofSound).then((isAlive) => isAlive || never);
    return (await this.interruptible(waitForChange)) === true;
  }

  private interruptible<Result>(work: Promise<Result>): Promise<Result | void> {
    return Promise.race([work, new Promise<void>((resolve) => (this.interrupt = resolve))]);
  }

  /** False once the processor has gone. */
  private async poll(watchers: readonly Watcher[], isStale: boolean): Promise<boolean> {
    const observation = await this.node.link.poll();
    const { readings = this.readings, automated = [] } = observation ?? {};
    this.take(isStale ? undefined : observation);
    this.markAutomated(isStale ? [] : automated);
    const isSounding = [...this.input.peaks, ...this.output.peaks].some((peak) => peak > 0);
    const isMoving = Object.keys(readings).some((name) => readings[name] !== this.readings[name]);
    this.pollsLeft =
      isSounding || isMoving || automated.length > 0 ? POLLS_TO_SETTLE : this.pollsLeft - 1;
    this.readings = readings;
    for (const watcher of watchers) if (this.watchers.has(watcher)) watcher.show();
    return observation !== undefined;
  }

  private markAutomated(moved: readonly string[]): void {
    const nowMs = performance.now();
    for (const id of moved) this.movedAtMs.set(id, nowMs);
    for (const [id, atMs] of this.movedAtMs) if (nowMs > atMs + MARK_MS) this.movedAtMs.delete(id);
    const ids = [...this.movedAtMs.keys()];
    if (ids.join() !== this.automated.join()) this.automated = ids;
  }

  private take(observation: PollResult | undefined): void {
    const { capture = new Float32Array() } = observation ?? {};
    const frames = capture.length / CAPTURE_CHANNELS;
    const channel = (index: number): Float32Array =>
      capture.subarray(index * frames, (index + 1) * frames);
    this.input.append(channel(0), channel(1));
    this.output.append(channel(2), channel(3));
  }
}
