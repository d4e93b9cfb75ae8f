import { Choice } from '../../frame/kernel-control';
import { exceeds } from '../../blocks/vector-f32';
import { flushed, HighPass, highPassed, oneEarlier } from './filters/two-sample-high-pass';
import { SAMPLE_BYTES, Stream } from './oversampling/stream';
import { middleStream } from './rates';

/** The options of the `circuit` parameter. */
export enum Circuit {
  Core,
  Pedal,
}

const pedalShare = middleStream();

/**
 * One of the Pedal circuit's transistor buffers, at the host's rate. An emitter follower has unity
 * gain, so only its one or two coupling capacitors are modelled.
 *
 * A change of circuit fades the capacitors' input, and not their output, so they charge with no thump.
 */
@final
export class BufferStage {
  // Each holds its last two samples.
  private inputs: v128 = f32x4.splat(0);
  private middles: v128 = f32x4.splat(0);
  private outputs: v128 = f32x4.splat(0);
  /**
   * Whether the capacitors hold a charge. Only `flushState` clears it, so that the output does not
   * depend on how blocks are split.
   */
  charged: bool = false;

  constructor(
    private readonly circuit: Choice,
    private readonly first: HighPass,
    private readonly second: HighPass | null,
  ) {}

  clear(): void {
    this.inputs = this.middles = this.outputs = f32x4.splat(0);
    this.charged = false;
  }

  /** Drops a charge that is below `silentLevel`, once the Core circuit has taken over. */
  flushState(silentLevel: f32): void {
    this.middles = flushed(this.middles);
    this.outputs = flushed(this.outputs);
    this.charged = v128.any_true(
      v128.or(exceeds(this.middles, silentLevel), exceeds(this.outputs, silentLevel)),
    );
    if (!this.charged && this.circuit.weight(Circuit.Pedal).restsAt(0)) this.clear();
  }

  /** Works in place, on `frames` from `start` of the block. */
  process(stream: Stream, start: i32, frames: i32): void {
    const pedal = this.circuit.weight(Circuit.Pedal);
    if (!pedal.restsAt(0)) this.charged = true;
    if (!this.charged) return;
    if (pedal.restsAt(1)) {
      this.filter(stream, frames);
      return;
    }
    stream.moveShare(pedalShare, pedal, start, frames);
    this.filter(pedalShare, frames);
    stream.add(pedalShare, frames);
  }

  gainAt(radiansPerSecond: f64): f64 {
    if (this.circuit.index == Circuit.Core) return 1;
    const second = this.second;
    return this.first.gainAt(radiansPerSecond) * (second ? second.gainAt(radiansPerSecond) : 1);
  }

  private filter(stream: Stream, count: i32): void {
    const first = this.first;
    const second = this.second;
    let inputs = this.inputs;
    let middles = this.middles;
    let outputs = this.outputs;
    let at = stream.address(0, count + 1);
    for (const end = at + count * SAMPLE_BYTES; at < end; at += 2 * SAMPLE_BYTES) {
      const input = v128.load(at);
      const middle = through(first, input, inputs, middles);
      let output = middle;
      if (second) output = through(second, middle, middles, outputs);
      v128.store(at, output);
      if (at + SAMPLE_BYTES == end) {
        inputs = oneEarlier(inputs, input);
        middles = oneEarlier(middles, middle);
        outputs = oneEarlier(outputs, output);
        break;
      }
      inputs = input;
      middles = middle;
      outputs = output;
    }
    this.inputs = inputs;
    this.middles = middles;
    this.outputs = outputs;
  }
}

// @inline
function through(filter: HighPass, input: v128, lastInput: v128, lastOutput: v128): v128 {
  const now = f32x4.splat(filter.now);
  const before = f32x4.splat(filter.before);
  return highPassed(input, lastInput, lastOutput, now, before, f32x4.splat(filter.feedback));
}
