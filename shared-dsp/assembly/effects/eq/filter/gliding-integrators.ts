// Runs a filter on its way from one shape to another, with new coefficients for every frame.
//
// They are exact at the edges of a segment and move in straight lines between. With no input, the
// integrators' matrix never lengthens the state, whatever the shape, and nor does a blend of two
// such matrices: no sweep can make the filter unstable.
import { Block } from '../../../blocks/block';
import { exp2 } from '../../../blocks/fast-math';
import { ResponseShape } from './response-shape';
import { MAX_EDGES, SegmentRamps, edgeValues } from './segment-ramps';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES } from './segments';
import { couple, swapped } from './stereo-couples';

// The ramps' lanes: four for the mix, then the poles'.
const DRY = 0;
const BAND = 1;
const LOW = 2;
/** The high-pass's gain over the drive, and for a boost over g/(1 + g) too. */
const HIGH = 3;
export const POLE_LANES = 4;
const LOG_TUNING = 4;
const LOG_DAMPING = 5;
/** 0 for a shape that scales its input, and 1 for one that does not. */
const FULL_DRIVE = 6;
/** 1 for a shape that `tamesSweeps`. */
const TAMING = 7;
const LANE_COUNT = 8;

/** A sweep adds damping, so that ringing falls by 35 dB in each octave that it is carried. */
const SWEEP_NEPERS_PER_OCTAVE: f32 = 4;
/** That of a Q of 5. A broader filter is left alone. */
const MAX_SWEEP_DAMPING: f32 = 0.2;

// The coefficients at each edge of the segments in hand. In a frame, each integrator loses a share
// of its own state, and takes the coupling's share of the other's.
const drives = Block.create(MAX_EDGES);
const couplings = Block.create(MAX_EDGES);
const bandLosses = Block.create(MAX_EDGES);
const lowLosses = Block.create(MAX_EDGES);
const dryGains = Block.create(MAX_EDGES);
const bandGains = Block.create(MAX_EDGES);
const lowGains = Block.create(MAX_EDGES);

export function aimAt(ramps: SegmentRamps, shape: ResponseShape): void {
  // An Analog peak differs at its two ends. On the way to a narrower or lower peak, that share of
  // the high-pass must shrink with the damping and the tuning, or it would resonate.
  const high = shape.scalesInput ? -shape.low : 0;
  ramps.setTarget(DRY, shape.dry - high);
  ramps.setTarget(BAND, shape.band + high);
  ramps.setTarget(LOW, shape.low + high);
  ramps.setTarget(HIGH, (high / shape.drive) * (high > 0 ? 1 + 1 / shape.tuning : 1));
  ramps.setTarget(LOG_TUNING, Math.log(shape.tuning) * Math.LOG2E);
  ramps.setTarget(LOG_DAMPING, Math.log(shape.damping) * Math.LOG2E);
  ramps.setTarget(FULL_DRIVE, f64(!shape.scalesInput));
  ramps.setTarget(TAMING, f64(shape.tamesSweeps));
}

/** Filters `segmentCount` segments from `first` in place, and returns the state after them. */
// @inline
export function runGliding(
  ramps: SegmentRamps,
  segments: Block,
  first: i32,
  segmentCount: i32,
  state: v128,
): v128 {
  // One edge more gives the speed of the sweep at the last.
  ramps.fillEdges(LANE_COUNT, segmentCount + 1);
  findCoefficients(segmentCount + 1);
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
    const start = (first + segment) * SEGMENT_SAMPLES;
    for (let i = start; i < start + SEGMENT_SAMPLES; i += 2) {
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

function findCoefficients(edgeCount: i32): void {
  for (let edge = 0; edge < edgeCount; edge += 4) {
    const g = exp2(edgeValues(LOG_TUNING, edge));
    const damping = exp2(edgeValues(LOG_DAMPING, edge));
    const drive = f32x4.div(
      f32x4.add(damping, addedDrive(edge)),
      f32x4.add(damping, f32x4.splat(1)),
    );
    const feedback = f32x4.add(g, f32x4.pmax(damping, sweepDamping(edge, g)));
    const loop = f32x4.add(f32x4.splat(1), f32x4.mul(g, feedback));
    const coupling = f32x4.div(f32x4.add(g, g), loop);
    // Undoes the drive, and halves the sum of two states into their mean.
    const makeup = f32x4.div(f32x4.splat(0.5), drive);
    drives.setVector(edge, drive);
    couplings.setVector(edge, coupling);
    bandLosses.setVector(edge, f32x4.mul(coupling, feedback));
    lowLosses.setVector(edge, f32x4.mul(coupling, g));
    const high = highPassGain(edgeValues(HIGH, edge), drive, g);
    const band = f32x4.sub(edgeValues(BAND, edge), high);
    dryGains.setVector(edge, f32x4.add(edgeValues(DRY, edge), high));
    bandGains.setVector(edge, f32x4.mul(band, f32x4.mul(damping, makeup)));
    lowGains.setVector(edge, f32x4.mul(f32x4.sub(edgeValues(LOW, edge), high), makeup));
  }
}

/** Undoes the scaling of its lane. No cut takes away more than all of the treble. */
// @inline
function highPassGain(scaled: v128, drive: v128, g: v128): v128 {
  const ofCut = f32x4.mul(scaled, drive);
  const ofBoost = f32x4.mul(ofCut, f32x4.div(g, f32x4.add(g, f32x4.splat(1))));
  return f32x4.pmax(f32x4.pmin(ofCut, ofBoost), f32x4.splat(-1));
}

/** Tamed, a narrow filter's drive moves evenly in decibels, and not all at one end of the glide. */
// @inline
function addedDrive(edge: i32): v128 {
  const share = edgeValues(FULL_DRIVE, edge);
  const narrowness = f32x4.pmin(edgeValues(LOG_DAMPING, edge), f32x4.splat(0));
  const rest = f32x4.mul(f32x4.sub(f32x4.splat(1), share), edgeValues(TAMING, edge));
  return f32x4.mul(share, exp2(f32x4.mul(narrowness, rest)));
}

/** The least damping at this speed. Ringing falls by damping · g nepers a frame. */
// @inline
function sweepDamping(edge: i32, g: v128): v128 {
  const octaves = f32x4.abs(
    f32x4.sub(edgeValues(LOG_TUNING, edge + 1), edgeValues(LOG_TUNING, edge)),
  );
  const nepers = f32x4.mul(octaves, f32x4.splat(SWEEP_NEPERS_PER_OCTAVE / f32(SEGMENT_FRAMES)));
  const most = f32x4.mul(edgeValues(TAMING, edge), f32x4.splat(MAX_SWEEP_DAMPING));
  return f32x4.pmin(f32x4.div(nepers, g), most);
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
