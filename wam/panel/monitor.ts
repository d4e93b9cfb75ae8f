import { SignalHistory } from '../../gui/signal/signal-history.ts';
import type { EffectNode } from '../main-thread/node.ts';
import { CAPTURE_CHANNELS, type PollResult } from '../protocol.ts';

/** How long a control keeps its mark after automation has moved it. */
const MARK_MS = 700;
/** Enough polls for meters and spectra to fall to their floors. */
const POLLS_TO_SETTLE = 60;
/** How often panels that are out of sight follow automation. */
const HIDDEN_INTERVAL_MS = 1000;

/** The most recent signal into and out of an effect. */
export interface Activity {
  readonly input: SignalHistory;
  readonly output: SignalHistory;
  /** What the kernel reports, by name. */
  readonly readings: Readonly<Record<string, number>>;
}

export interface Watcher {
  readonly isVisible: boolean;
  /** True while the panel records a passage. It then needs every poll, even in silence or out of sight. */
  readonly isMeasuring: boolean;
  show(): void;
}

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/**
 * Fetches a node's values and signal for its panels, 30 times a second. In silence, or while no
 * panel is visible, it stops polling and waits for the processor to report a change.
 */
export class Monitor implements Activity {
  readonly input: SignalHistory;
  readonly output: SignalHistory;
  readings: Activity['readings'] = {};
  /** The parameters that automation is moving. The array is replaced only when the list changes. */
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

  /** Resumes polling. Call this when a value or a watcher's visibility has changed. */
  wake(): void {
    this.pollsLeft = POLLS_TO_SETTLE;
    if (this.activeWatchers.length > 0) this.interrupt?.();
  }

  private get activeWatchers(): Watcher[] {
    return [...this.watchers].filter(({ isVisible, isMeasuring }) => isVisible || isMeasuring);
  }

  private async run(): Promise<void> {
    this.isRunning = true;
    // The first poll returns the signal from just after the previous one, which may be long ago.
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
    // This replaces a wait for sound, so the processor stops checking its input.
    void this.node.link.awaitChange(false);
    this.isRunning = false;
  }

  /** False if `wake` or `unwatch` interrupted the wait. Once the processor is gone, only they can end it. */
  private async waitForChange(ofSound: boolean): Promise<boolean> {
    const never = new Promise<never>(() => undefined);
    const changed = this.node.link.awaitChange(ofSound).then((isAlive) => isAlive || never);
    return (await this.interruptible(changed)) === true;
  }

  private interruptible<Result>(work: Promise<Result>): Promise<Result | void> {
    return Promise.race([work, new Promise<void>((resolve) => (this.interrupt = resolve))]);
  }

  /** False once the processor has gone. */
  private async poll(watchers: readonly Watcher[], isStale: boolean): Promise<boolean> {
    const result = await this.node.link.poll();
    const { readings = this.readings, automated = [] } = result ?? {};
    this.appendSignal(isStale ? undefined : result);
    this.markAutomated(isStale ? [] : automated);
    const isSounding = [...this.input.peaks, ...this.output.peaks].some((peak) => peak > 0);
    const isMoving = Object.keys(readings).some((name) => readings[name] !== this.readings[name]);
    this.pollsLeft =
      isSounding || isMoving || automated.length > 0 ? POLLS_TO_SETTLE : this.pollsLeft - 1;
    this.readings = readings;
    for (const watcher of watchers) if (this.watchers.has(watcher)) watcher.show();
    return result !== undefined;
  }

  private markAutomated(moved: readonly string[]): void {
    const nowMs = performance.now();
    for (const id of moved) this.movedAtMs.set(id, nowMs);
    for (const [id, atMs] of this.movedAtMs) if (nowMs > atMs + MARK_MS) this.movedAtMs.delete(id);
    const ids = [...this.movedAtMs.keys()];
    if (ids.join() !== this.automated.join()) this.automated = ids;
  }

  private appendSignal(result: PollResult | undefined): void {
    const { capture = new Float32Array() } = result ?? {};
    const frames = capture.length / CAPTURE_CHANNELS;
    const channel = (index: number): Float32Array =>
      capture.subarray(index * frames, (index + 1) * frames);
    this.input.append(channel(0), channel(1));
    this.output.append(channel(2), channel(3));
  }
}
