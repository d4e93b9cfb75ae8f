import { Block, Stereo } from '../../blocks/block';
import { addScaled, fill, hasArrived, transpose } from './control-signal';
import { EnvelopeFollower } from './envelope-follower';
import { LockableLfo } from './lockable-lfo';
import { unchanged } from '../../blocks/units';
import { Control } from '../../frame/kernel-control';
import { Setup } from '../../frame/setup';
import { Transport } from '../../frame/transport';
import { cycleQuarterNotes, SYNC_OFF } from './note-lengths';

/** A synced cycle doubles until it is this slow. Far faster sweeps could pump Fig. 18 unstable. */
const FASTEST_LFO_HZ = 50;
/** After a seek. Any quicker, and a deep sweep at high Q carries its ringing up as a chirp. */
const REJOIN_SECONDS = 0.06;

const source = Block.create();
const octaves = Block.create();

/** What moves the cutoff away from its control: the LFO and the envelope follower, in octaves. */
@final
export class CutoffModulation {
  private readonly lfoRateHz: Control;
  private readonly lfoSync: Control;
  private readonly lfoDepth: Control;
  private readonly envDepth: Control;
  private readonly attackMs: Control;
  private readonly releaseMs: Control;
  private readonly lfo: LockableLfo;
  private readonly follower: EnvelopeFollower = new EnvelopeFollower();
  private readonly sampleRateHz: f64;

  constructor(setup: Setup) {
    // Speeds need no glide, since the sweep itself stays continuous when they jump.
    this.lfoRateHz = setup.control('lfoRate', unchanged, 0);
    this.lfoSync = setup.control('lfoSync', unchanged, 0);
    this.attackMs = setup.control('envAttack', unchanged, 0);
    this.releaseMs = setup.control('envRelease', unchanged, 0);
    this.lfoDepth = setup.control('lfoDepth');
    this.envDepth = setup.control('envDepth');
    this.lfo = new LockableLfo(setup.framesIn(REJOIN_SECONDS));
    this.sampleRateHz = setup.sampleRateHz;
  }

  get active(): bool {
    return !this.lfoDepth.restsAt(0) || !this.envDepth.restsAt(0);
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

  /** A synced LFO takes its phase from the song while that plays, and keeps the tempo when it stops. */
  keepTime(transport: Transport, frame: i64): void {
    const rateHz = this.lfoRateHz.value;
    const sync = this.lfoSync.value;
    // A new instance is given its controls one by one.
    if (isNaN(rateHz + sync)) return;
    if (sync == SYNC_OFF) {
      this.lfo.runFree(frame, rateHz / this.sampleRateHz);
      return;
    }
    const quarterNotesPerSecond = transport.tempoBpm / 60;
    let cycle = cycleQuarterNotes(i32(sync), transport.barQuarterNotes);
    while (quarterNotesPerSecond > FASTEST_LFO_HZ * cycle) cycle *= 2;
    const speed = quarterNotesPerSecond / (cycle * this.sampleRateHz);
    if (!transport.playing) this.lfo.runFree(frame, speed);
    else this.lfo.lock(frame, transport.originFrame, transport.originQuarterNotes / cycle, speed);
  }

  /** Sweeps the cutoff for the block that starts at `frame`. */
  move(cutoff: Block, input: Stereo, frame: i64, frames: i32): void {
    fill(octaves, 0, frames);
    if (!this.lfoDepth.restsAt(0)) {
      this.lfo.render(source, frame, frames);
      addScaled(source, this.lfoDepth, octaves, frames);
    }
    if (!this.envDepth.restsAt(0)) {
      this.follower.process(input, source, frames);
      addScaled(source, this.envDepth, octaves, frames);
      if (this.envDepth.target == 0 && hasArrived(this.envDepth, frames)) this.follower.clear();
    }
    transpose(cutoff, octaves, frames);
  }

  octavesAt(frame: i64): f64 {
    const fromLfo = this.lfoDepth.at(-1) * this.lfo.valueAt(frame);
    return fromLfo + this.envDepth.at(-1) * this.follower.level;
  }

  flush(): void {
    if (this.follower.resting) this.follower.clear();
  }

  private tuneFollower(): void {
    const framesPerMs = this.sampleRateHz / 1000;
    this.follower.setTimes(this.attackMs.value * framesPerMs, this.releaseMs.value * framesPerMs);
  }
}
