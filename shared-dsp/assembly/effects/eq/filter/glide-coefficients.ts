// What a filter glides, and how those values become the coefficients of its two integrators.
import { Block } from '../../../blocks/block';
import { exp2 } from '../../../blocks/fast-math';
import { ResponseShape } from './response-shape';
import { MAX_EDGES, SegmentRamps, edgeValues } from './segment-ramps';
import { SEGMENT_FRAMES } from './segments';

// The ramps' lanes: four for the mix, then the poles'.
const DRY = 0;
const BAND = 1;
const LOW = 2;
/** The high-pass's gain divided by the drive. For a boost it is also divided by g/(1 + g). */
const HIGH = 3;
export const POLE_LANES = 4;
const LOG_TUNING = 4;
const LOG_DAMPING = 5;
/** 0 for a shape that scales its input, and 1 for one that does not. */
const FULL_DRIVE = 6;
/** 1 for a shape that `dampsSweeps`. */
const DAMPS_SWEEPS = 7;
export const LANE_COUNT = 8;

/** A sweep adds damping, so that ringing falls by 35 dB for each octave of the sweep. */
const SWEEP_NEPERS_PER_OCTAVE: f32 = 4;
/** The damping of a Q of 5. A sweep adds none to a filter that is broader than that. */
const MAX_SWEEP_DAMPING: f32 = 0.2;

// The coefficients at each edge of the segments being processed. In each frame, an integrator
// loses its own state times its loss, and gains the other's state times the coupling.
export const drives = Block.create(MAX_EDGES);
export const couplings = Block.create(MAX_EDGES);
export const bandLosses = Block.create(MAX_EDGES);
export const lowLosses = Block.create(MAX_EDGES);
export const dryGains = Block.create(MAX_EDGES);
export const bandGains = Block.create(MAX_EDGES);
export const lowGains = Block.create(MAX_EDGES);

export function setTargets(ramps: SegmentRamps, shape: ResponseShape): void {
  // An Analog peak's gain differs between DC and Nyquist, which takes some high-pass output. In a glide
  // to a narrower or lower peak, that part must shrink with the damping and the tuning, or it would resonate.
  const high = shape.scalesInput ? -shape.low : 0;
  ramps.setTarget(DRY, shape.dry - high);
  ramps.setTarget(BAND, shape.band + high);
  ramps.setTarget(LOW, shape.low + high);
  ramps.setTarget(HIGH, (high / shape.drive) * (high > 0 ? 1 + 1 / shape.tuning : 1));
  ramps.setTarget(LOG_TUNING, Math.log(shape.tuning) * Math.LOG2E);
  ramps.setTarget(LOG_DAMPING, Math.log(shape.damping) * Math.LOG2E);
  ramps.setTarget(FULL_DRIVE, f64(!shape.scalesInput));
  ramps.setTarget(DAMPS_SWEEPS, f64(shape.dampsSweeps));
}

/** Fills the coefficients' blocks from the values that the ramps have last computed. */
export function findCoefficients(edgeCount: i32): void {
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

/** Undoes the scaling of the HIGH lane. The limit of −1 removes all of the treble, and no more. */
// @inline
function highPassGain(scaled: v128, drive: v128, g: v128): v128 {
  const ofCut = f32x4.mul(scaled, drive);
  const ofBoost = f32x4.mul(ofCut, f32x4.div(g, f32x4.add(g, f32x4.splat(1))));
  return f32x4.pmax(f32x4.pmin(ofCut, ofBoost), f32x4.splat(-1));
}

/** With `dampsSweeps`, a narrow filter's drive glides evenly in decibels, and not mostly at one end. */
// @inline
function addedDrive(edge: i32): v128 {
  const share = edgeValues(FULL_DRIVE, edge);
  const narrowness = f32x4.pmin(edgeValues(LOG_DAMPING, edge), f32x4.splat(0));
  const rest = f32x4.mul(f32x4.sub(f32x4.splat(1), share), edgeValues(DAMPS_SWEEPS, edge));
  return f32x4.mul(share, exp2(f32x4.mul(narrowness, rest)));
}

/** The least damping at this speed. Ringing falls by damping · g nepers per frame. */
// @inline
function sweepDamping(edge: i32, g: v128): v128 {
  const octaves = f32x4.abs(
    f32x4.sub(edgeValues(LOG_TUNING, edge + 1), edgeValues(LOG_TUNING, edge)),
  );
  const nepers = f32x4.mul(octaves, f32x4.splat(SWEEP_NEPERS_PER_OCTAVE / f32(SEGMENT_FRAMES)));
  const most = f32x4.mul(edgeValues(DAMPS_SWEEPS, edge), f32x4.splat(MAX_SWEEP_DAMPING));
  return f32x4.pmin(f32x4.div(nepers, g), most);
}
