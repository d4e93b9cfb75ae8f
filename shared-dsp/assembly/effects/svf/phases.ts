import { Stereo } from '../../blocks/block';
import { applyGain, crossfade } from '../../blocks/gain';
import { Ramp } from '../../blocks/ramp';

export const MAX_FACTOR = 4;

/**
 * A stereo signal at up to four times the host's rate, in polyphase form: block p holds the p-th
 * sample of each frame. Every block is then indexed by the host's frames, as controls are, so the
 * usual gains and crossfades apply to each phase unchanged.
 */
export type Phases = StaticArray<Stereo>;

export function createPhases(): Phases {
  const phases = new StaticArray<Stereo>(MAX_FACTOR);
  for (let phase = 0; phase < MAX_FACTOR; phase++) phases[phase] = new Stereo();
  return phases;
}

/** Writes the first `factor` phases of `source`, times `gain`, to `target`. */
export function amplifyPhases(
  source: Phases,
  target: Phases,
  gain: Ramp,
  factor: i32,
  frames: i32,
): void {
  for (let phase = 0; phase < factor; phase++) {
    applyGain(source[phase].left, target[phase].left, gain, frames);
    applyGain(source[phase].right, target[phase].right, gain, frames);
  }
}

/** Writes the blend of `from` (at 0) and `to` (at 1) to `target`, which may be either. */
export function crossfadePhases(
  from: Phases,
  to: Phases,
  target: Phases,
  amount: Ramp,
  factor: i32,
  frames: i32,
): void {
  for (let phase = 0; phase < factor; phase++) {
    crossfade(from[phase].left, to[phase].left, target[phase].left, amount, frames);
    crossfade(from[phase].right, to[phase].right, target[phase].right, amount, frames);
  }
}
