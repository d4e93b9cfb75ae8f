import { Block, MAX_FRAMES, Stereo } from '../../blocks/block';
import { DELAY_COUNT } from './absorbent-chain';
import { Ducker } from '../../blocks/reverb/ducker';
import { ReverbOutput } from '../../blocks/reverb/reverb-output';
import { ReverbTailDetector } from '../../blocks/reverb/tail-detector';
import { TapFader } from '../../blocks/delay/delay-tap';
import { Ramp } from '../../blocks/ramp';
import { weightedSum } from '../../blocks/weighted-sum';
import { decibelsToGain } from '../../blocks/units';
import { Control, Query } from '../../frame/kernel-control';
import { Effect } from '../../frame/effect';
import { GLIDE_SECONDS, Setup } from '../../frame/setup';
import { RoomControls } from './controls';
import { Crossfeed } from './crossfeed';
import { EarlyPath, MAX_DELAY_SECONDS } from './early';
import { LateNetwork } from './late';
import {
  LEFT_REFLECTION_ALLPASS_MS,
  LEFT_REFLECTION_GAINS,
  LEFT_REFLECTION_TIMES,
  RIGHT_REFLECTION_ALLPASS_MS,
  RIGHT_REFLECTION_GAINS,
  RIGHT_REFLECTION_TIMES,
} from './geometry';
import { trebleGain, treblePole } from './input-low-pass';
import { RoomQueries } from './queries';

/**
 * Longer than the reflections' all-pass rings. Added to the early line's length, it exceeds every
 * late delay.
 */
const SETTLING_SECONDS: f64 = 0.1;
/** The bass shelves double the cost of a design, so designs are then a third of a glide apart. */
const BASS_DESIGN_SECONDS: f64 = 0.01;

const early = new Stereo();

/** The absorbent all-pass reverberator of Dahl and Jot 2000, Fig. 5. */
class Room extends Effect {
  private readonly controls: RoomControls;
  private readonly queries: RoomQueries;
  private readonly crossfeed: Crossfeed;
  private readonly left: EarlyPath;
  private readonly right: EarlyPath;
  private readonly late: LateNetwork;
  private readonly ducker: Ducker;
  private readonly outputStage: ReverbOutput;
  private readonly tail: ReverbTailDetector;

  private readonly lowPassPole: Ramp;
  private readonly earlyGain: Ramp;
  private readonly leftLateGain: Ramp;
  private readonly rightLateGain: Ramp;
  /** Two controls move the same taps, so their fader follows a count of the changes. */
  private readonly fader: TapFader;
  private delayChanges: f64 = 0;

  private levelsAreStale: bool = false;
  private decayIsStale: bool = false;
  /** Designing the shelves is expensive, so it happens at most once in 128 frames. */
  private framesToNextDesign: i32 = 0;

  constructor(setup: Setup) {
    super(setup);
    const glideFrames = setup.framesIn(GLIDE_SECONDS);
    const controls = new RoomControls(setup);
    const fader = new TapFader(setup.sampleRateHz);
    this.controls = controls;
    this.queries = new RoomQueries(setup);
    this.fader = fader;
    this.crossfeed = new Crossfeed(glideFrames);
    this.left = new EarlyPath(
      LEFT_REFLECTION_TIMES,
      LEFT_REFLECTION_GAINS,
      LEFT_REFLECTION_ALLPASS_MS,
      setup,
      fader,
    );
    this.right = new EarlyPath(
      RIGHT_REFLECTION_TIMES,
      RIGHT_REFLECTION_GAINS,
      RIGHT_REFLECTION_ALLPASS_MS,
      setup,
      fader,
    );
    this.late = new LateNetwork(controls, setup);
    this.ducker = new Ducker(controls.duck, controls.duckRelease, setup.sampleRateHz);
    this.outputStage = new ReverbOutput(glideFrames);
    this.lowPassPole = new Ramp(glideFrames);
    this.earlyGain = new Ramp(glideFrames);
    this.leftLateGain = new Ramp(glideFrames);
    this.rightLateGain = new Ramp(glideFrames);

    this.tail = new ReverbTailDetector(setup.framesIn(MAX_DELAY_SECONDS + SETTLING_SECONDS));
    for (let i = 0; i < DELAY_COUNT; i++) {
      this.tail.watch(this.late.left.filters.delays[i].line);
      this.tail.watch(this.late.right.filters.delays[i].line);
    }
    this.tail.watch(this.left.line);
    this.tail.watch(this.right.line);
  }

  reset(): void {
    this.retuneLowCut();
    this.left.clear();
    this.right.clear();
    this.fader.jumpTo(this.delayChanges);
    this.moveTaps();
    this.late.reset();
    this.ducker.reset();
    this.decayIsStale = false;
    this.framesToNextDesign = 0;
    this.retuneLevels();
    this.advance(i32.MAX_VALUE);
    this.outputStage.settle();
  }

  onChange(control: Control): void {
    const controls = this.controls;
    if (control == controls.reflectionsDelay || control == controls.reverbDelay)
      this.delayChanges++;
    else if (control == controls.lowCut) this.retuneLowCut();
    else this.levelsAreStale = true;
    if (controls.shapesDecay(control)) this.decayIsStale = true;
  }

  process(input: Stereo, dry: Stereo, output: Stereo, frames: i32): void {
    this.followControls();
    const source = this.crossfeed.process(input, frames);
    this.left.process(source.left, this.lowPassPole, early.left, frames);
    this.right.process(source.right, this.lowPassPole, early.right, frames);
    const leftFeed = this.left.lateFeed.afterWrite(frames);
    const rightFeed = this.right.lateFeed.afterWrite(frames);
    this.late.process(leftFeed, rightFeed, output, this.clockFrames, frames);
    this.addReflections(output.left, this.leftLateGain, early.left, frames);
    this.addReflections(output.right, this.rightLateGain, early.right, frames);
    this.ducker.process(input, output, frames);
    this.outputStage.process(dry, output, output, frames);
    this.advance(frames);
  }

  hasTail(silentFrames: i32): bool {
    return this.tail.hasTail(silentFrames);
  }

  flushState(): void {
    this.left.flushState();
    this.right.flushState();
    this.late.flushState();
    this.ducker.flushState();
    this.fader.flushState();
    this.framesToNextDesign = max(this.framesToNextDesign - MAX_FRAMES, 0);
  }

  answer(query: Query, x: f64, _y: f64): f64 {
    const queries = this.queries;
    if (query == queries.referenceHz) return this.controls.referenceHz;
    if (query == queries.decaySeconds) return this.decaySecondsAt(x);
    if (query == queries.lateGain) return this.lateGainAt(x);
    if (query == queries.size) return 100 * this.late.scale.size;
    if (query == queries.modesPerHz) return f64(this.late.totalFrames) / this.sampleRateHz;
    if (query == queries.onsetSeconds)
      return f64(this.left.lateFeed.delayFrames) / this.sampleRateHz;
    const reflections = this.left.reflections;
    if (!(x >= 0 && x < reflections.taps.length)) return NaN;
    return query == queries.reflectionGain
      ? this.earlyGain.target * reflections.gains[i32(x)]
      : f64(reflections.taps[i32(x)].delayFrames) / this.sampleRateHz;
  }

  private decaySecondsAt(hz: f64): f64 {
    return this.late.decayFramesAt(hz) / this.sampleRateHz;
  }

  /** The level is normalised at the decay time, and a tail's energy grows with its length. */
  private lateGainAt(hz: f64): f64 {
    const controls = this.controls;
    const length = controls.frozen ? 1.0 : this.decaySecondsAt(hz) / controls.decayTime.value;
    const gain = this.leftLateGain.target * Math.sqrt(this.late.left.tapEnergy * length);
    return gain * trebleGain(this.lowPassPole.target, controls.warp(hz));
  }

  private addReflections(late: Block, lateGain: Ramp, reflections: Block, frames: i32): void {
    weightedSum(
      late,
      late.address(0, frames),
      lateGain,
      reflections.address(0, frames),
      this.earlyGain,
      frames,
    );
  }

  private followControls(): void {
    if (this.fader.follow(this.delayChanges)) this.moveTaps();
    if (this.late.followScale()) this.decayIsStale = true;
    if (this.decayIsStale && this.framesToNextDesign == 0) {
      this.late.retune();
      this.decayIsStale = false;
      const shapesBass = this.controls.bassRatio.value != 1;
      this.framesToNextDesign = shapesBass ? this.setup.framesIn(BASS_DESIGN_SECONDS) : 1;
      this.levelsAreStale = true;
    }
    if (this.levelsAreStale) this.retuneLevels();
  }

  private moveTaps(): void {
    const firstMs = this.controls.reflectionsDelay.value;
    const firstFrames = this.setup.framesIn(firstMs / 1000);
    const lateFrames = this.setup.framesIn((firstMs + this.controls.reverbDelay.value) / 1000);
    this.left.moveTaps(firstFrames, lateFrames);
    this.right.moveTaps(firstFrames, lateFrames);
  }

  private retuneLowCut(): void {
    this.left.lowCut.glideTo(this.controls.lowCut.value);
    this.right.lowCut.glideTo(this.controls.lowCut.value);
  }

  private retuneLevels(): void {
    const controls = this.controls;
    const earlyGain = decibelsToGain(controls.room.value + controls.reflections.value);
    const lateGain = decibelsToGain(controls.room.value + controls.reverb.value);
    this.lowPassPole.glideTo(
      treblePole(controls.roomHF.value, controls.warpedReference, this.sampleRateHz),
    );
    this.earlyGain.glideTo(controls.frozen ? 0 : earlyGain);
    // Eq. 8 as printed is a ratio of energies, so the gain is its root.
    this.leftLateGain.glideTo(lateGain / Math.sqrt(this.late.left.tapEnergy));
    this.rightLateGain.glideTo(lateGain / Math.sqrt(this.late.right.tapEnergy));
    this.crossfeed.glideTo(controls.crossfeed.value / 100);
    this.outputStage.glideTo(controls.mix.value / 100, controls.width.value / 100);
    this.levelsAreStale = false;
  }

  private advance(frames: i32): void {
    this.crossfeed.advance(frames);
    this.lowPassPole.advance(frames);
    this.earlyGain.advance(frames);
    this.leftLateGain.advance(frames);
    this.rightLateGain.advance(frames);
    this.fader.advance(frames);
  }
}

export function create(setup: Setup): Effect {
  return new Room(setup);
}
