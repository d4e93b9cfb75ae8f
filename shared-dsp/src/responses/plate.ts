import { toDb } from './decibels.ts';

/** What the plate does to an impulse, worked out from its settings. */

export interface PlateSettings {
  readonly mix: number;
  readonly predelay: number;
  readonly decay: number;
  readonly size: number;
  readonly bandwidth: number;
  readonly damping: number;
  readonly lowCut: number;
  readonly inputDiffusion1: number;
  readonly inputDiffusion2: number;
  readonly decayDiffusion: number;
  readonly modDepth: number;
  readonly freeze: number;
}

export interface PlateReflection {
  readonly seconds: number;
  readonly levelDb: number;
}

export interface PlateTail {
  readonly onsetSeconds: number;
  readonly levelDb: number;
  readonly decaySeconds: number;
}

const PAPER_RATE_HZ = 29761;
const LOOP_SECONDS = 21589 / PAPER_RATE_HZ;
const TAP_GAIN = 0.6;
const LOW_PASS_OFF_HZ = 20000;
const LOW_CUT_OFF_HZ = 20;

/** In frames at the paper's rate: the two pairs of input diffusers, which `size` leaves alone. */
const DIFFUSER_PAIRS = [142 + 107, 379 + 277];

/** Each half of the tank, stage by stage: its length, and the taps of Table 2 that lie in it. */
const HALVES = [
  [
    { frames: 672, taps: [] },
    { frames: 4453, taps: [353, 1990, 3627] },
    { frames: 1800, taps: [187, 1228] },
    { frames: 3720, taps: [1066, 2673] },
  ],
  [
    { frames: 908, taps: [] },
    { frames: 4217, taps: [266, 2111, 2974] },
    { frames: 2656, taps: [335, 1913] },
    { frames: 3163, taps: [121, 1996] },
  ],
];
/** From this stage on, sound has passed one `decay`. */
const FIRST_DECAYED_STAGE = 2;

/** The share by which the all-passes lengthen a tail that is not modulated. */
const lingering = (diffusion: number): number =>
  0.08 + (0.03 * diffusion ** 3) / (1 - diffusion ** 2);

/** The `decay` that gives Table 1's coefficient of 0.5, which a loop holds four times. */
export const TABLE_1_DECAY_SECONDS: number =
  (-60 * LOOP_SECONDS * (1 + lingering(0.7))) / (4 * toDb(0.5));

/** The time in which the tail falls by one loop's loss. */
function stretchedLoopSeconds({ size, decay, decayDiffusion, modDepth }: PlateSettings): number {
  const loopSeconds = (LOOP_SECONDS * size) / 100;
  const unstirred = 0.4 + 0.6 / (1 + (modDepth / 100) * Math.max(decay / loopSeconds - 3, 0));
  return loopSeconds * (1 + lingering(decayDiffusion) * unstirred);
}

function lowPassDb(hz: number, cornerHz: number, sampleRateHz: number): number {
  if (cornerHz >= LOW_PASS_OFF_HZ) return 0;
  const ratio = Math.sin((Math.PI * hz) / sampleRateHz) / ((Math.PI * cornerHz) / sampleRateHz);
  return -toDb(Math.hypot(1, ratio));
}

function lowCutDb(hz: number, cornerHz: number, sampleRateHz: number): number {
  if (cornerHz <= LOW_CUT_OFF_HZ) return 0;
  const warp = (frequency: number): number => Math.tan((Math.PI * frequency) / sampleRateHz);
  return -toDb(Math.hypot(1, warp(cornerHz) / warp(hz)));
}

/** The energy that one tap gives on the first pass, against the input's. */
const tapDb = ({ mix }: PlateSettings): number => toDb(TAP_GAIN * Math.min(1, mix / 50));

function arrivalSeconds(settings: PlateSettings, inputFrames: number, tankFrames: number): number {
  return (
    settings.predelay / 1000 + (inputFrames + (tankFrames * settings.size) / 100) / PAPER_RATE_HZ
  );
}

/** Some sound passes an all-pass at once, unless its coefficient is zero. */
function onsetSeconds(settings: PlateSettings): number {
  const held = (frames: number, coefficient: number): number => (coefficient === 0 ? frames : 0);
  const inputFrames =
    held(DIFFUSER_PAIRS[0], settings.inputDiffusion1) +
    held(DIFFUSER_PAIRS[1], settings.inputDiffusion2);
  const tankFrames = HALVES.map(
    ([allpass, delay]) => held(allpass.frames, settings.decayDiffusion) + delay.taps[0],
  );
  return arrivalSeconds(settings, inputFrames, Math.min(...tankFrames));
}

/**
 * The first burst from each of the fourteen taps, before any filter. It is drawn at its middle:
 * whatever its coefficient, an all-pass delays energy by its length on average.
 */
export function plateReflections(settings: PlateSettings): PlateReflection[] {
  const decayDb = settings.freeze
    ? 0
    : (-60 * stretchedLoopSeconds(settings)) / (4 * settings.decay);
  const inputFrames = DIFFUSER_PAIRS[0] + DIFFUSER_PAIRS[1];
  return HALVES.flatMap((stages) =>
    stages.flatMap(({ taps }, stage) => {
      const start = stages.slice(0, stage).reduce((sum, { frames }) => sum + frames, 0);
      return taps.map((tap) => ({
        seconds: arrivalSeconds(settings, inputFrames, start + tap),
        levelDb: tapDb(settings) + (stage < FIRST_DECAYED_STAGE ? 0 : decayDb),
      }));
    }),
  );
}

/** The tail at one frequency. A loop holds the damping filter twice. */
export function plateTail(settings: PlateSettings, hz: number, sampleRateHz: number): PlateTail {
  const { decay, damping, bandwidth, lowCut, freeze } = settings;
  const dampingDbPerSecond =
    (-2 * lowPassDb(hz, damping, sampleRateHz)) / stretchedLoopSeconds(settings);
  return {
    onsetSeconds: onsetSeconds(settings),
    levelDb:
      tapDb(settings) + lowPassDb(hz, bandwidth, sampleRateHz) + lowCutDb(hz, lowCut, sampleRateHz),
    decaySeconds: freeze ? Infinity : 60 / (60 / decay + dampingDbPerSecond),
  };
}
