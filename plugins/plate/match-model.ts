import type {
  FitPlan,
  ReverbModel,
  SpaceOutline,
} from '../../shared-dsp/src/space/reverb-model.ts';
import { parameters } from './parameters.ts';

/** At 20 kHz a low-pass switches off, and at 20 Hz the low cut does. The fit cannot cross such a step. */
const OPEN_HZ = 19900;
const LOWEST_CUT_HZ = 21;

/** Under this decay time, the ringing of the all-passes is a large part of the tail. */
const SHORT_SECONDS = 1;
const SHORT_DECAY_PARAMETERS = {
  inputDiffusion2: { start: 0.5, min: 0.2, max: 0.625 },
  decayDiffusion: { start: 0.55, min: 0.3, max: 0.7 },
};

/**
 * The bass crossover to start from, and the least size, as a share of the size that does not ring.
 * A smaller tank is louder, so a dark plate may need one to reach the Studio presets' loudness.
 */
const STARTS: readonly [crossoverHz: number, sizeShare: number][] = [
  [250, 1],
  [500, 0.8],
  [130, 0.6],
  [900, 0.4],
];

/** A longer decay needs a larger tank in order not to ring. This follows the Studio presets. */
const sizeFor = (decaySeconds: number): number => Math.min(56 * decaySeconds ** 0.8, 100);

/** A first guess: the corner at which two low-passes in each trip round the tank give 4 kHz its decay. */
function dampingFor(space: SpaceOutline, decaySeconds: number, size: number): number {
  const tripSeconds = 0.725 * (size / 100);
  const lossDb = 60 * tripSeconds * (1 / space.t30SecondsAt(4000) - 1 / decaySeconds);
  return lossDb > 0 ? 4000 / Math.sqrt(10 ** (lossDb / 20) - 1) : OPEN_HZ;
}

function plan(space: SpaceOutline, crossoverHz: number, sizeShare: number): FitPlan {
  // Where even the shortest decay is too long, the bass ratio and the damping shorten it between them.
  const decaySeconds = Math.max(space.t30SecondsAt(2 * crossoverHz), parameters.decay.min);
  const size = sizeFor(space.midT30Seconds);
  return {
    fixed: { onset: 100, stereoInput: 60 },
    free: {
      decay: { start: decaySeconds },
      damping: { start: dampingFor(space, decaySeconds, size), max: OPEN_HZ },
      bassRatio: { start: space.t30SecondsAt(125) / decaySeconds },
      bassFrequency: { start: crossoverHz },
      bandwidth: { start: 8000 * 2 ** (space.levelDbAt(8000) / 9), max: OPEN_HZ },
      lowCut: { start: 120, min: LOWEST_CUT_HZ },
      size: { start: size, min: sizeShare * size, stiffness: 3, movesDelay: true },
      // The early burst takes about 5 ms to start.
      predelay: { start: space.predelayMs - 5, stiffness: 6, movesDelay: true },
      ...(space.midT30Seconds < SHORT_SECONDS && SHORT_DECAY_PARAMETERS),
    },
  };
}

export const matchModel: ReverbModel = {
  id: 'plate',
  parameters,
  plans: (space) => STARTS.map((start) => plan(space, ...start)),
  // Real plates play the pad quieter than the estimate says, so its figure is raised by 0.5 dB.
  studioGainsDb: [2.9, 0.6, 3.2],
};
