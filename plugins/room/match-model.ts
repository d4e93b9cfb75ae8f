import type {
  FitPlan,
  ReverbModel,
  SpaceOutline,
} from '../../shared-dsp/src/space/reverb-model.ts';
import { parameters } from './parameters.ts';

/** At 20 Hz the low cut switches off. The fit cannot cross such a step. */
const LOWEST_CUT_HZ = 21;

/**
 * The fit's starting points, in the order in which they are tried. Each size has its own modes, which
 * decide the low octaves' times in a short decay. A long Reverb delay leaves only six reflections to
 * fill the start, so it is allowed only once a dense start has failed.
 */
// prettier-ignore
const STARTS = [
  { referenceHz: 8000, crossoverHz: 250, sizeShare: 1,    maxReverbDelayMs: 36 },
  { referenceHz: 4000, crossoverHz: 500, sizeShare: 1.1,  maxReverbDelayMs: 100 },
  { referenceHz: 8000, crossoverHz: 130, sizeShare: 0.93, maxReverbDelayMs: 100 },
  { referenceHz: 2000, crossoverHz: 250, sizeShare: 1.2,  maxReverbDelayMs: 100 },
  { referenceHz: 8000, crossoverHz: 500, sizeShare: 0.85, maxReverbDelayMs: 100 },
  { referenceHz: 4000, crossoverHz: 250, sizeShare: 1.35, maxReverbDelayMs: 100 },
  { referenceHz: 8000, crossoverHz: 250, sizeShare: 0.75, maxReverbDelayMs: 100 },
];

/** A longer decay needs more modes in order not to ring. This is a little over the Studio presets' sizes. */
const sizeFor = (decaySeconds: number): number =>
  Math.min(Math.max(260 * decaySeconds ** 0.7, 100), 400);

function plan(space: SpaceOutline, start: (typeof STARTS)[number]): FitPlan {
  const { referenceHz, crossoverHz, sizeShare, maxReverbDelayMs } = start;
  const decaySeconds = space.t30SecondsAt(3 * crossoverHz);
  return {
    fixed: {
      size: sizeShare * sizeFor(space.midT30Seconds),
      crossfeed: 80,
      reflectionsDelay: space.predelayMs,
    },
    free: {
      decayTime: { start: decaySeconds },
      decayHFRatio: { start: space.t30SecondsAt(referenceHz) / decaySeconds },
      hfReference: { start: referenceHz, min: 500, max: 16000 },
      bassRatio: { start: space.t30SecondsAt(125) / decaySeconds },
      bassFrequency: { start: crossoverHz },
      roomHF: { start: space.levelDbAt(referenceHz), min: -70, max: -0.1 },
      lowCut: { start: 100, min: LOWEST_CUT_HZ },
      reflections: { start: -4, min: -30, stiffness: 12 },
      reverbDelay: {
        start: 20 * space.midT30Seconds,
        min: 4,
        max: maxReverbDelayMs,
        stiffness: 6,
        movesDelay: true,
      },
    },
  };
}

export const matchModel: ReverbModel = {
  id: 'room',
  parameters,
  plans: (space) => STARTS.map((start) => plan(space, start)),
  levelId: 'room',
  studioGainsDb: [-8.2, -10.6, -8.6],
};
