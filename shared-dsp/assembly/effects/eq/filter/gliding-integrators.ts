import { Block, MAX_FRAMES } from '../../../blocks/block';
import { exp2 } from '../../../blocks/fast-math';
import { Ramp } from '../../../blocks/ramp';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES, couple, swapped } from './stereo-couples';
import { ResponseShape } from './response-shape';

// The coefficients at each edge of the segments in hand. In a frame, each integrator loses a share of
// its own state, and takes the coupling's share of the other's.
const EDGE_COUNT = MAX_FRAMES / SEGMENT_FRAMES + 1;
const drives = Block.create(EDGE_COUNT);
const couplings = Block.create(EDGE_COUNT);
const bandLosses = Block.create(EDGE_COUNT);
const lowLosses = Block.create(EDGE_COUNT);
const dryGains = Block.create(EDGE_COUNT);
const bandGains = Block.create(EDGE_COUNT);
const lowGains = Block.create(EDGE_COUNT);

/**
 * Runs a filter on its way from one shape to another, with new coefficients for every frame.
 *
 * They are exact at the edges of a segment and move in straight lines between. With no input, the
 * integrators' matrix never lengthens the state, whatever the shape, and nor does a blend of two
 * such matrices: no sweep can make the filter unstable.
 */
@final
export class GlidingIntegrators {
  // These count segments, not frames.
  private readonly logTuning: Ramp;
  private readonly logDamping: Ramp;
  /** 0 for a shape that scales its input, and 1 for one that does not. */
  private readonly fullDrive: Ramp;
  private readonly dry: Ramp;
  private readonly band: Ramp;
  private readonly low: Ramp;

  constructor(glideSegments: i32) {
    this.logTuning = new Ramp(glideSegments);
    this.logDamping = new Ramp(glideSegments);
    this.fullDrive = new Ramp(glideSegments);
    this.dry = new Ramp(glideSegments);
    this.band = new Ramp(glideSegments);
    this.low = new Ramp(glideSegments);
  }

  glideTo(shape: ResponseShape): void {
    this.logTuning.glideTo(Math.log(shape.tuning) * Math.LOG2E);
    this.logDamping.glideTo(Math.log(shape.damping) * Math.LOG2E);
    this.fullDrive.glideTo(shape.scalesInput ? 0 : 1);
    this.dry.glideTo(shape.dry);
    this.band.glideTo(shape.band);
    this.low.glideTo(shape.low);
  }

  /** Moves the poles on by so many segments, and leaves the mix. */
  advancePoles(segmentCount: i32): void {
    this.logTuning.advance(segmentCount);
    this.logDamping.advance(segmentCount);
    this.fullDrive.advance(segmentCount);
  }

  advance(segmentCount: i32): void {
    this.advancePoles(segmentCount);
    this.dry.advance(segmentCount);
    this.band.advance(segmentCount);
    this.low.advance(segmentCount);
  }

  /** Filters the first `segmentCount` segments in place, and returns the state after them. */
  run(segments: Block, segmentCount: i32, state: v128): v128 {
    this.findCoefficients(segmentCount + 1);
    for (let segment = 0; segment < segmentCount; segment++) {
      let drive = driveAt(segment);
      let loss = lossAt(segment);
      let coupling = couplingAt(segment);
      let dry = dryAt(segment);
      let wet = wetAt(segment);
      const driveStep = stepBetween(drive, driveAt(segment + 1));
      const lossStep = stepBetween(loss, lossAt(segment + 1));
      const couplingStep = stepBetween(coupling, couplingAt(segment + 1));
      const dryStep = stepBetween(dry, dryAt(segment + 1));
      const wetStep = stepBetween(wet, wetAt(segment + 1));
      for (let i = segment * SEGMENT_SAMPLES; i < (segment + 1) * SEGMENT_SAMPLES; i += 2) {
        const frame = segments.address(i, 2);
        const input = v128.load64_splat(frame);
        // Measured from where a constant input would leave it, so that blending cannot disturb DC.
        const offset = f32x4.sub(state, f32x4.mul(drive, input));
        const next = f32x4.add(
          f32x4.sub(state, f32x4.mul(loss, offset)),
          f32x4.mul(coupling, swapped(offset)),
        );
        // An integrator's output is the mean of its state before and after.
        const filtered = f32x4.mul(wet, f32x4.add(state, next));
        const output = f32x4.add(f32x4.mul(dry, input), f32x4.add(filtered, swapped(filtered)));
        v128.store64_lane(frame, output, 0);
        state = next;
        drive = f32x4.add(drive, driveStep);
        loss = f32x4.add(loss, lossStep);
        coupling = f32x4.add(coupling, couplingStep);
        dry = f32x4.add(dry, dryStep);
        wet = f32x4.add(wet, wetStep);
      }
    }
    return state;
  }

  private findCoefficients(edgeCount: i32): void {
    for (let edge = 0; edge < edgeCount; edge += 4) {
      // A segment starts from the value that the one before it reached.
      const segment = edge - 1;
      const g = exp2(this.logTuning.vectorAt(segment));
      const damping = exp2(this.logDamping.vectorAt(segment));
      const drive = f32x4.div(
        f32x4.add(damping, this.fullDrive.vectorAt(segment)),
        f32x4.add(damping, f32x4.splat(1)),
      );
      const feedback = f32x4.add(g, damping);
      const loop = f32x4.add(f32x4.splat(1), f32x4.mul(g, feedback));
      const coupling = f32x4.div(f32x4.add(g, g), loop);
      // Undoes the drive, and halves the sum of two states into their mean.
      const makeup = f32x4.div(f32x4.splat(0.5), drive);
      drives.setVector(edge, drive);
      couplings.setVector(edge, coupling);
      bandLosses.setVector(edge, f32x4.mul(coupling, feedback));
      lowLosses.setVector(edge, f32x4.mul(coupling, g));
      dryGains.setVector(edge, this.dry.vectorAt(segment));
      bandGains.setVector(edge, f32x4.mul(this.band.vectorAt(segment), f32x4.mul(damping, makeup)));
      lowGains.setVector(edge, f32x4.mul(this.low.vectorAt(segment), makeup));
    }
  }
}

// @inline
function driveAt(edge: i32): v128 {
  return couple(0, drives.at(edge));
}

// @inline
function lossAt(edge: i32): v128 {
  return couple(bandLosses.at(edge), lowLosses.at(edge));
}

// @inline
function couplingAt(edge: i32): v128 {
  return couple(-couplings.at(edge), couplings.at(edge));
}

// @inline
function dryAt(edge: i32): v128 {
  return f32x4.splat(dryGains.at(edge));
}

// @inline
function wetAt(edge: i32): v128 {
  return couple(bandGains.at(edge), lowGains.at(edge));
}

// @inline
function stepBetween(from: v128, to: v128): v128 {
  return f32x4.mul(f32x4.sub(to, from), f32x4.splat(1.0 / f32(SEGMENT_FRAMES)));
}
