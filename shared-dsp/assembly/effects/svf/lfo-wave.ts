// The LFO's shapes, from −1 to 1. An edge is half a cycle of a sine, centred where the jump would be.
import { sinPi } from '../../blocks/fast-math';
import { multiplyAdd } from '../../blocks/vector-f32';

/** The choices of `lfoShape`, in their order. */
export const enum Shape {
  Sine,
  Triangle,
  SawUp,
  SawDown,
  Square,
  Random,
}

/** With edges of this many turns, a square has become the sine. */
export const WIDEST_EDGE_TURNS = 0.5;

// @inline
export function hasEdges(shape: Shape): bool {
  return shape > Shape.Triangle;
}

/** The wave at `turns` after the start of cycle number `firstCycle`. */
// @inline
export function waveAt(shape: Shape, firstCycle: i32, turns: v128, edgesPerTurn: v128): v128 {
  const cycles = f32x4.nearest(turns);
  const phase = f32x4.sub(turns, cycles);
  const held = within(phase, 0.25);
  const folded = f32x4.sub(f32x4.add(held, held), phase);
  if (shape == Shape.Triangle) return f32x4.mul(folded, f32x4.splat(4));
  const isSymmetric = shape == Shape.Sine || shape == Shape.Square;
  const edge = sinPi(within(f32x4.mul(isSymmetric ? folded : phase, edgesPerTurn), 0.5));
  if (isSymmetric) return edge;
  if (shape != Shape.Random) {
    const sawUp = f32x4.sub(f32x4.add(phase, phase), edge);
    return shape == Shape.SawUp ? sawUp : f32x4.neg(sawUp);
  }
  const cycle = i32x4.add(i32x4.splat(firstCycle), i32x4.trunc_sat_f32x4_s(cycles));
  const before = halfLevelOf(i32x4.sub(cycle, i32x4.splat(1)));
  const after = halfLevelOf(cycle);
  return multiplyAdd(f32x4.sub(after, before), edge, f32x4.add(after, before));
}

// @inline
function within(x: v128, limit: f32): v128 {
  return f32x4.pmin(f32x4.pmax(x, f32x4.splat(-limit)), f32x4.splat(limit));
}

/** From −0.5 to 0.5. A hash of the cycle's number, so that a place in the song keeps its level. */
function halfLevelOf(cycle: v128): v128 {
  let bits = cycle;
  for (let round = 0; round < 3; round++) {
    bits = i32x4.add(v128.xor(bits, i32x4.shr_u(bits, 15)), i32x4.splat(0x2c9277b5));
    bits = i32x4.mul(bits, i32x4.splat(0x2c9277b5));
  }
  return f32x4.mul(f32x4.convert_i32x4_s(bits), f32x4.splat(1.0 / 0x100000000));
}
