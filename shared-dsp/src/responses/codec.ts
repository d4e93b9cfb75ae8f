import { toDb } from './decibels.ts';

/** The codec's responses. Levels are relative to the reference tone, and decoding negates a gain. */

/** A compander, seen through the one moving quantity that the kernel reports as its setting. */
export interface CompanderResponse {
  /** The setting in silence. */
  readonly restingSetting: number;
  /** The encoder's gain for a small signal while the setting is held. */
  gainDb(hz: number, setting: number): number;
  /** Where the setting comes to rest when a steady tone is encoded. */
  settingFor(hz: number, levelDb: number): number;
}

type Complex = readonly [real: number, imaginary: number];

/** (a + j·b) / (c + j·d) */
function quotient(a: number, b: number, c: number, d: number): Complex {
  const size = c * c + d * d;
  return [(a * c + b * d) / size, (b * c - a * d) / size];
}

const fromDb = (decibels: number): number => 10 ** (decibels / 20);

/** The analog frequency at which a trapezoidal filter does what it does at `hz`. */
function warpedHz(hz: number, sampleRateHz: number): number {
  return (sampleRateHz / Math.PI) * Math.tan(Math.PI * Math.min(hz / sampleRateHz, 0.499));
}

/** The x between 0 and `most` at which a falling function equals x. */
function fixedPoint(falling: (x: number) => number, most: number): number {
  let [low, high] = [0, most];
  for (let halving = 0; halving < 28; halving++) {
    const middle = (low + high) / 2;
    if (falling(middle) > middle) low = middle;
    else high = middle;
  }
  return low;
}

/** The share of a sine's peak at which a follower's attack and release cancel. */
function followedShare(releaseOverAttack: number): number {
  const meanExcess = (share: number): number =>
    (2 / Math.PI) * (Math.sqrt(1 - share * share) - share * Math.acos(share));
  return fixedPoint((share) => 2 / Math.PI + (releaseOverAttack - 1) * meanExcess(share), 1);
}

/** Its setting is how far the band has slid: the corner is at 720 Hz · (1 + setting). */
export function slidingBandResponse(sampleRateHz: number): CompanderResponse {
  const followed = followedShare(27 / 0.27);
  const sidePath = (hz: number, slide: number): Complex => {
    const f = warpedHz(hz, sampleRateHz);
    const cornerHz = 720 * (1 + slide);
    return quotient(-2.51 * f * f, 2.51 * 720 * f, 1480 * cornerHz - f * f, (1480 + cornerHz) * f);
  };
  return {
    restingSetting: 0,
    gainDb(hz, slide) {
      const [real, imaginary] = sidePath(hz, slide);
      return toDb(Math.hypot(1 + real, imaginary));
    },
    settingFor(hz, levelDb) {
      const warp = warpedHz(hz, sampleRateHz) / hz;
      const drive = (followed * fromDb(levelDb) * Math.hypot(1, hz / 1230)) / 0.1274;
      return fixedPoint(
        (slide) => warp * (drive * Math.hypot(...sidePath(hz, slide))) ** 2.58,
        1000,
      );
    },
  };
}

/** Its setting is the gain of the shelf in the side path. */
export function shelfResponse(sampleRateHz: number): CompanderResponse {
  const followed = followedShare(0.005 / 0.0002);
  const crossoverHz = 44100 / (19 * Math.PI);
  const sidePath = (hz: number, gain: number): Complex => {
    const f = warpedHz(hz, sampleRateHz);
    return quotient(crossoverHz, gain * f, crossoverHz, f);
  };
  const gainMap = (v: number): number =>
    v <= 3 ? 7.8 - 2.8 * (v / 3) ** 30 : 1 + 4 / (7 * v - 20);
  return {
    restingSetting: gainMap(0),
    gainDb(hz, gain) {
      const [real, imaginary] = sidePath(hz, gain);
      return toDb(Math.hypot(1 + real, imaginary) / 2);
    },
    settingFor(hz, levelDb) {
      const angle = (2 * Math.PI * hz) / 44100;
      const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
      const sideChain = quotient(0.55 - 0.46 * cos, 0.46 * sin, 1 - 0.014 * cos, 0.014 * sin);
      const drive = followed * fromDb(levelDb + 30) * Math.hypot(...sideChain);
      return fixedPoint((gain) => gainMap(drive * Math.hypot(...sidePath(hz, gain))), gainMap(0));
    },
  };
}

/** The encoder's gain for a steady tone. */
export function toneGainDb(response: CompanderResponse, hz: number, levelDb: number): number {
  return response.gainDb(hz, response.settingFor(hz, levelDb));
}

export function trimGainDb(
  hz: number,
  trimDb: number,
  cornerHz: number,
  sampleRateHz: number,
): number {
  const ratio =
    warpedHz(hz, sampleRateHz) / warpedHz(Math.min(cornerHz, 0.45 * sampleRateHz), sampleRateHz);
  const root = fromDb(trimDb / 2);
  return toDb(Math.hypot(1, ratio * root) / Math.hypot(1, ratio / root));
}
