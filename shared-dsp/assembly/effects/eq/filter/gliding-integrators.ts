// Runs a filter that is gliding from one shape to another, with new coefficients for every frame.
//
// The coefficients are exact at the edges of each segment, and are interpolated linearly between
// them. With no input, the integrators' matrix never increases the norm of the state, whatever the
// shape. The same holds for a blend of two such matrices, so no sweep can make the filter unstable.
import { Block } from '../../../blocks/block';
import {
  bandGains,
  bandLosses,
  couplings,
  drives,
  dryGains,
  findCoefficients,
  LANE_COUNT,
  lowGains,
  lowLosses,
} from './glide-coefficients';
import { SegmentRamps } from './segment-ramps';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES } from './segments';
import { pair, swapped } from './stereo-pairs';

/** Filters `segmentCount` segments from `first` in place, and returns the state after them. */
// @inline
export function runGliding(
  ramps: SegmentRamps,
  segments: Block,
  first: i32,
  segmentCount: i32,
  state: v128,
): v128 {
  // The speed of the sweep at the last edge needs one more edge after it.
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
      // The state is taken relative to its value for a constant input, so interpolation cannot disturb DC.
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

// @inline
function driveAt(edge: i32): v128 {
  return pair(0, drives.at(edge));
}

// @inline
function lossAt(edge: i32): v128 {
  return pair(bandLosses.at(edge), lowLosses.at(edge));
}

// @inline
function couplingAt(edge: i32): v128 {
  return pair(-couplings.at(edge), couplings.at(edge));
}

// @inline
function dryAt(edge: i32): v128 {
  return f32x4.splat(dryGains.at(edge));
}

// @inline
function wetAt(edge: i32): v128 {
  return pair(bandGains.at(edge), lowGains.at(edge));
}

// @inline
function stepBetween(from: v128, to: v128): v128 {
  return f32x4.mul(f32x4.sub(to, from), f32x4.splat(1.0 / f32(SEGMENT_FRAMES)));
}
