/** What the plate does to an impulse, worked out from its settings. */

export interface PlateSettings {
  readonly mix: number;
  readonly predelay: number;
  readonly decay: number;
  readonly size: number;
  readonly bandwidth: number;
  readonly damping: number;
  readonly lowCut: number;
  readonly decayDiffusion: number;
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

/**
 * The taps of Table 2, in frames from the start of their half, by the paths that pass straight
 * through the all-passes. The later ones lie behind a first delay, and so behind one `decay`.
 */
const FIRST_DELAY_TAPS = [266, 353, 1990, 2111, 2974, 3627];
const LATER_TAPS = [
  ...[187, 1066, 1228, 2673].map((frames) => 4453 + frames),
  ...[121, 335, 1913, 1996].map((frames) => 4217 + frames),
];

const toDb = (gain: number): number => 20 * Math.log10(gain);

/** The loop's time as the decay measures it: the all-passes let some frequencies linger. */
function stretchedLoopSeconds(sizePercent: number, diffusion: number): number {
  const stretch = 1.08 + (0.03 * diffusion ** 3) / (1 - diffusion ** 2);
  return (stretch * LOOP_SECONDS * sizePercent) / 100;
}

/** The `decay` setting that gives the paper's decay coefficient, which a loop holds four times. */
export function decaySecondsFor(
  coefficient: number,
  sizePercent: number,
  diffusion: number,
): number {
  return (-60 * stretchedLoopSeconds(sizePercent, diffusion)) / (4 * toDb(coefficient));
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

const arrivalSeconds = ({ predelay, size }: PlateSettings, paperFrames: number): number =>
  predelay / 1000 + (paperFrames * size) / 100 / PAPER_RATE_HZ;

/** When each of the fourteen taps first sounds, and how strongly, before any filter. */
export function plateReflections(settings: PlateSettings): PlateReflection[] {
  const { size, decayDiffusion, decay, freeze } = settings;
  const decayDb = freeze ? 0 : (-60 * stretchedLoopSeconds(size, decayDiffusion)) / (4 * decay);
  const behind = (lossDb: number) => (frames: number) => ({
    seconds: arrivalSeconds(settings, frames),
    levelDb: tapDb(settings) + lossDb,
  });
  return [...FIRST_DELAY_TAPS.map(behind(0)), ...LATER_TAPS.map(behind(decayDb))];
}

/** The tail at one frequency. A loop holds the damping filter twice. */
export function plateTail(settings: PlateSettings, hz: number, sampleRateHz: number): PlateTail {
  const { size, decayDiffusion, decay, damping, bandwidth, lowCut, freeze } = settings;
  const dampingDbPerSecond =
    (-2 * lowPassDb(hz, damping, sampleRateHz)) / stretchedLoopSeconds(size, decayDiffusion);
  return {
    onsetSeconds: arrivalSeconds(settings, FIRST_DELAY_TAPS[0]),
    levelDb:
      tapDb(settings) + lowPassDb(hz, bandwidth, sampleRateHz) + lowCutDb(hz, lowCut, sampleRateHz),
    decaySeconds: freeze ? Infinity : 60 / (60 / decay + dampingDbPerSecond),
  };
}
