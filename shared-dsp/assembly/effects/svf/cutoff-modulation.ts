import { Block, Stereo } from '../../blocks/block';
import { addScaled, fill, hasGlideEnded, Side, transpose } from './control-signal';
import { EnvelopeFollower } from './envelope-follower';
import { CUTOFF_GLIDE_SECONDS } from './resting-cutoff';
import { applyGain } from '../../blocks/gain';
import { Ramp } from '../../blocks/ramp';
import { LockableLfo } from './lockable-lfo';
import { unchanged } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { Transport } from '../../frame/transport';
import { cycleQuarterNotes, SYNC_OFF } from './note-lengths';

/** A synced cycle doubles until it is this slow. Far faster sweeps could pump Fig. 18 unstable. */
const FASTEST_LFO_HZ = 50;
/**
 * How long the LFO takes to rejoin the song after a seek. A quicker deep sweep at high Q would
 * chirp.
 */
const REJOIN_SECONDS = 0.06;
/** An LFO's edge takes longer with its depth and with Q, for the same reason. */
const SHORTEST_EDGE_SECONDS = 0.005;
const EDGE_SECONDS_PER_OCTAVE_AND_Q = 0.0009;

const amplified = new Stereo();
const source = Block.create();
const envelopeOctaves = Block.create();
const octaves = Block.create();

/** What moves the cutoff from where it rests: the LFO and the envelope follower, in octaves. */
@final
export class CutoffModulation {
  private readonly lfoRateHz: Control;
  private readonly lfoSync: Control;
  private readonly lfoShape: Control;
  private readonly lfoDepth: Control;
  private readonly envDepth: Control;
  private readonly attackMs: Control;
  private readonly releaseMs: Control;
  private readonly lfo: LockableLfo;
  private readonly follower: EnvelopeFollower = new EnvelopeFollower();
  private readonly sampleRateHz: f64;

  constructor(
    setup: Setup,
    private readonly q: Control,
  ) {
    // Speeds need no glide, since the sweep itself stays continuous when they jump.
    this.lfoRateHz = setup.control('lfoRate', unchanged, 0);
    this.lfoSync = setup.control('lfoSync', unchanged, 0);
    this.attackMs = setup.control('envAttack', unchanged, 0);
    this.releaseMs = setup.control('envRelease', unchanged, 0);
    // The LFO smooths a change of shape itself.
    this.lfoShape = setup.control('lfoShape', unchanged, 0);
    this.lfoDepth = setup.control('lfoDepth');
    this.envDepth = setup.control('envDepth');
    const leadTurns = setup.control(
      'lfoSpread',
      (degrees: f64): f64 => degrees / 360,
      CUTOFF_GLIDE_SECONDS,
    );
    this.lfo = new LockableLfo(leadTurns, setup.framesIn(REJOIN_SECONDS));
    this.sampleRateHz = setup.sampleRateHz;
  }

  get active(): bool {
    return !this.lfoDepth.restsAt(0) || !this.envDepth.restsAt(0);
  }

  sidesDiffer(frame: i64): bool {
    return !this.lfoDepth.restsAt(0) && this.lfo.sidesDiffer(frame);
  }

  /** Whether the next note would find the envelope still open. */
  get releasing(): bool {
    return !this.follower.resting;
  }

  reset(): void {
    this.lfo.closeGap();
    this.follower.clear();
    this.tuneFollower();
  }

  onChange(control: Control): void {
    if (control == this.attackMs || control == this.releaseMs) this.tuneFollower();
  }

  updateTiming(transport: Transport, frame: i64): void {
    const shape = this.lfoShape.value;
    const edgeSeconds =
      SHORTEST_EDGE_SECONDS + EDGE_SECONDS_PER_OCTAVE_AND_Q * this.lfoDepth.value * this.q.value;
    // A new instance is given its controls one by one.
    if (isNaN(this.lfoRateHz.value + this.lfoSync.value + shape + edgeSeconds)) return;
    if (this.lfoSync.value != SYNC_OFF) this.followTransport(transport, frame);
    else this.lfo.runFree(frame, this.lfoRateHz.value / this.sampleRateHz);
    this.lfo.reshape(frame, i32(shape), edgeSeconds * this.sampleRateHz);
  }

  /** Follows the envelope through a block. Call it once, before `move`. */
  followEnvelope(input: Stereo, inputGain: Ramp, frames: i32): void {
    if (this.envDepth.restsAt(0)) return;
    fill(envelopeOctaves, 0, frames);
    applyGain(input.left, amplified.left, inputGain, frames);
    applyGain(input.right, amplified.right, inputGain, frames);
    this.follower.process(amplified, source, frames);
    addScaled(source, this.envDepth, envelopeOctaves, frames);
    if (this.envDepth.target == 0 && hasGlideEnded(this.envDepth, frames)) this.follower.clear();
  }

  /** Moves one side's cutoff for the block that starts at `frame`. */
  move(side: Side, cutoff: Block, excess: Ramp, frame: i64, frames: i32): void {
    if (this.envDepth.restsAt(0)) fill(octaves, 0, frames);
    else octaves.copy(0, envelopeOctaves, 0, frames);
    if (!this.lfoDepth.restsAt(0)) {
      this.lfo.render(side, source, frame, frames);
      addScaled(source, this.lfoDepth, octaves, frames);
    }
    transpose(cutoff, excess, octaves, frames);
  }

  octavesAt(side: Side, frame: i64): f64 {
    const fromLfo = this.lfoDepth.at(-1) * this.lfo.valueAt(side, frame);
    return fromLfo + this.envDepth.at(-1) * this.follower.level;
  }

  flushState(): void {
    if (this.follower.resting) this.follower.clear();
  }

  /** A synced LFO takes its phase from the song while that plays, and keeps the tempo when it stops. */
  private followTransport(transport: Transport, frame: i64): void {
    const quarterNotesPerSecond = transport.tempoBpm / 60;
    let cycle = cycleQuarterNotes(i32(this.lfoSync.value), transport.barQuarterNotes);
    while (quarterNotesPerSecond > FASTEST_LFO_HZ * cycle) cycle *= 2;
    const speed = quarterNotesPerSecond / (cycle * this.sampleRateHz);
    if (!transport.playing) this.lfo.runFree(frame, speed);
    else this.lfo.lock(frame, transport.originFrame, transport.originQuarterNotes / cycle, speed);
  }

  private tuneFollower(): void {
    const framesPerMs = this.sampleRateHz / 1000;
    this.follower.setTimes(this.attackMs.value * framesPerMs, this.releaseMs.value * framesPerMs);
  }
}
