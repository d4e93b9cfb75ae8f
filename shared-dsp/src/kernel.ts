import { type DspExports, readNames } from './exports.ts';
import type { Ports } from './ports.ts';

export type StereoSamples = readonly [left: Float32Array, right: Float32Array];

/** Beyond these bounds a transport can only be a host's mistake. */
export function isUsableTransport(
  tempoBpm: number,
  quarterNotes: number,
  barQuarterNotes: number,
): boolean {
  const usableBar = barQuarterNotes >= 1 / 64 && barQuarterNotes <= 1024;
  return tempoBpm > 0 && tempoBpm <= 10000 && Math.abs(quarterNotes) < 2 ** 40 && usableBar;
}

/** One effect instance in an engine's memory. The caller must validate every value. */
export class Kernel {
  readonly latencyFrames: number;
  readonly controlNames: readonly string[];
  private readonly readingNames: readonly string[];
  private readonly queryNames: readonly string[];

  constructor(
    private readonly dsp: DspExports,
    readonly ports: Ports,
    private readonly slot: number,
  ) {
    this.latencyFrames = dsp.latencyFrames(slot);
    this.controlNames = readNames(dsp.memory, (index) => dsp.controlName(slot, index));
    this.readingNames = readNames(dsp.memory, (index) => dsp.readingName(slot, index));
    this.queryNames = readNames(dsp.memory, (index) => dsp.queryName(slot, index));
  }

  /** Whether its tail has ended, so that silence gives exact silence until a control changes. */
  get isIdle(): boolean {
    return this.dsp.isIdle(this.slot) !== 0;
  }

  /**
   * Sets the control at this index of `controlNames` to the ports' `controlValue`, from the next
   * frame.
   */
  setControl(index: number): void {
    this.dsp.setControl(this.slot, index);
  }

  /** Gives the tempo, and the position of the next frame in quarter notes. */
  setTransport(
    tempoBpm: number,
    quarterNotes: number,
    playing: boolean,
    barQuarterNotes: number,
  ): void {
    this.dsp.setTransport(this.slot, tempoBpm, quarterNotes, playing, barQuarterNotes);
  }

  /** Processes the ports' frames from `start` up to `end`, and allocates nothing. */
  render(start: number, end: number): void {
    this.dsp.render(this.slot, start, end);
  }

  /** Processes arrays of any one length. `output` may be `input`. */
  process(input: StereoSamples, output: StereoSamples): void {
    const { batch } = this.ports;
    const batchFrames = batch[0].length;
    for (let start = 0; start < input[0].length; start += batchFrames) {
      const frames = Math.min(batchFrames, input[0].length - start);
      batch.forEach((samples, side) => samples.set(input[side].subarray(start, start + frames)));
      this.dsp.renderBatch(this.slot, frames);
      batch.forEach((samples, side) => output[side].set(samples.subarray(0, frames), start));
    }
  }

  readings(): Record<string, number> {
    this.dsp.updateReadings(this.slot);
    return Object.fromEntries(
      this.readingNames.map((name, index) => [name, this.dsp.reading(this.slot, index)]),
    );
  }

  /**
   * Computes the coefficients that `answer` reads. This also clears any sound that the kernel
   * holds.
   */
  prepareAnswers(): void {
    this.dsp.prepareAnswers(this.slot);
  }

  answer(query: string, x: number, y: number): number {
    const index = this.queryNames.indexOf(query);
    if (index < 0) throw new RangeError(`The kernel has no query "${query}".`);
    return this.dsp.answer(this.slot, index, x, y);
  }

  /** Frees the kernel. Call it once, and call nothing after it. */
  destroy(): void {
    this.dsp.destroy(this.slot);
  }
}
