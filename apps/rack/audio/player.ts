import type { Source } from '../sources/source.ts';
import type { Chain } from './chain.ts';
import { LiveFeed } from './live-feed.ts';

/** The live input has no length of its own, so its lanes repeat with this period. */
const LIVE_LOOP_SECONDS = 8;
const START_DELAY_SECONDS = 0.05;
const LOOKAHEAD_SECONDS = 0.25;
const TICK_MS = 50;
/** A shorter loop would need a great many passes to be scheduled on each tick. */
const MIN_PASS_SECONDS = 0.02;

export type LoopRange = readonly [startSeconds: number, endSeconds: number];

export interface PlaybackOptions {
  loop: boolean;
  readonly tempoBpm: number;
}

/** Plays a source into a chain, and keeps the lanes and the transport scheduled just ahead of it. */
export class Player {
  readonly lengthSeconds: number;
  /** The part that loops, or undefined for the whole source. The position always lies inside it. */
  passage: LoopRange | undefined;
  readonly liveFeed: LiveFeed | undefined;
  private node: AudioNode | undefined;
  private timer: ReturnType<typeof setInterval> | undefined;
  /** The position while paused, and the position at which playback last started. */
  private startSeconds = 0;
  /** The context time of the source's start in the first pass, even if playback began further on. */
  private originTime = 0;
  /** Lanes have been scheduled up to `scheduledSeconds` in this pass of the loop. */
  private pass = 0;
  private scheduledSeconds = 0;
  private transportIsDue = true;

  constructor(
    private readonly context: AudioContext,
    private readonly chain: Chain,
    private readonly source: Source,
    private readonly playback: PlaybackOptions,
    private readonly onEnded: () => void,
  ) {
    this.lengthSeconds = source.kind === 'live' ? LIVE_LOOP_SECONDS : source.buffer.duration;
    if (source.kind === 'live') this.liveFeed = new LiveFeed(context, source);
  }

  get playing(): boolean {
    return this.node !== undefined;
  }

  get positionSeconds(): number {
    if (!this.playing) return this.startSeconds;
    const [start, end] = this.loopedPart;
    return start + (this.elapsedSeconds % (end - start));
  }

  play(): void {
    if (this.playing) return;
    const { context, source } = this;
    void context.resume();
    const startTime = context.currentTime + START_DELAY_SECONDS;
    if (source.kind === 'live') this.node = this.liveFeed?.output as AudioNode;
    else {
      const [loopStart, loopEnd] = this.loopedPart;
      const node = new AudioBufferSourceNode(context, {
        buffer: source.buffer,
        loop: this.playback.loop,
        loopStart,
        loopEnd,
      });
      node.onended = (): void => {
        this.pause();
        this.startSeconds = 0;
        this.onEnded();
      };
      node.start(startTime, this.startSeconds);
      this.node = node;
    }
    this.node.connect(this.chain.input);
    this.originTime = startTime - this.startSeconds;
    this.pass = 0;
    this.scheduledSeconds = this.startSeconds;
    this.transportIsDue = true;
    this.scheduleAhead();
    this.timer = setInterval(() => this.scheduleAhead(), TICK_MS);
  }

  pause(): void {
    const { node, chain } = this;
    if (!node) return;
    this.startSeconds = this.positionSeconds;
    this.node = undefined;
    clearInterval(this.timer);
    node.disconnect();
    if (node instanceof AudioBufferSourceNode) {
      node.onended = null;
      node.stop();
    }
    for (const unit of chain.units) unit.clearEvents();
    const now = this.context.currentTime;
    chain.sendTransport(this.playback.tempoBpm, now - this.startSeconds, now, false);
  }

  close(): void {
    this.pause();
    this.liveFeed?.close();
  }

  /** Seeking outside the looped passage clears it. */
  seek(seconds: number): void {
    const [start, end] = this.loopedPart;
    const place = seconds < this.lengthSeconds ? Math.max(seconds, 0) : 0;
    this.restart(place, place >= start && place < end ? this.passage : undefined);
  }

  /** Loops the passage between two places, in either order. */
  loopBetween(oneSeconds: number, otherSeconds: number): void {
    const [start, end] = [Math.min(oneSeconds, otherSeconds), Math.max(oneSeconds, otherSeconds)];
    if (end - start < MIN_PASS_SECONDS) return;
    this.playback.loop = true;
    this.restart(start, [start, end]);
  }

  dropPassage(): void {
    if (this.passage) this.restart(this.positionSeconds, undefined);
  }

  /** Call this after the loop switch or the tempo has changed, or a plugin has been added. */
  refresh(): void {
    if (!this.playback.loop) this.dropPassage();
    if (this.node instanceof AudioBufferSourceNode) this.node.loop = this.playback.loop;
    this.transportIsDue = true;
  }

  /** Drops the events that were scheduled ahead, and schedules the present lanes from now on. */
  reschedule(): void {
    if (!this.playing) return;
    for (const unit of this.chain.units) unit.clearEvents();
    const [start, end] = this.loopedPart;
    this.pass = Math.floor(this.elapsedSeconds / (end - start));
    this.scheduledSeconds = start + this.elapsedSeconds - this.pass * (end - start);
    this.transportIsDue = true;
    this.scheduleAhead();
  }

  /** The time since the start of the looped part in the first pass. */
  private get elapsedSeconds(): number {
    const unwrapped = Math.max(this.context.currentTime - this.originTime, this.startSeconds);
    return unwrapped - this.loopedPart[0];
  }

  private get loopedPart(): LoopRange {
    return this.passage ?? [0, this.lengthSeconds];
  }

  private restart(seconds: number, passage: LoopRange | undefined): void {
    const { playing } = this;
    this.pause();
    this.startSeconds = seconds;
    this.passage = passage;
    if (playing) this.play();
  }

  private scheduleAhead(): void {
    const { chain, lengthSeconds } = this;
    if (lengthSeconds < MIN_PASS_SECONDS) return;
    const [start, end] = this.loopedPart;
    const horizonTime = this.context.currentTime + LOOKAHEAD_SECONDS;
    for (;;) {
      const passStartTime = this.originTime + this.pass * (end - start);
      const fromSeconds = this.scheduledSeconds;
      const toSeconds = Math.min(horizonTime - passStartTime, end);
      if (toSeconds > fromSeconds) {
        if (this.transportIsDue)
          chain.sendTransport(
            this.playback.tempoBpm,
            passStartTime,
            passStartTime + fromSeconds,
            true,
          );
        this.transportIsDue = false;
        for (const unit of chain.units)
          unit.automate({ passStartTime, lengthSeconds, fromSeconds, toSeconds });
        this.scheduledSeconds = toSeconds;
      }
      if (toSeconds < end || !(this.playback.loop || this.source.kind === 'live')) return;
      this.pass++;
      this.scheduledSeconds = start;
      this.transportIsDue = this.source.kind !== 'live';
    }
  }
}
