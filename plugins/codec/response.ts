import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';

/** An upper bound on the setting: the sliding band's limit, which the shelf's gain never reaches. */
const HIGHEST_SETTING = 1000;

const powerToDb = (power: number): number => 10 * Math.log10(power);

/**
 * Computes the chosen model's gains from the kernel's queries. The kernel can only answer for a
 * fixed setting, so this class also finds the setting at which a steady tone settles.
 *
 * Levels are relative to the reference tone. The setting is the one signal-dependent value that
 * determines the response. The decoder's gain in decibels is the encoder's, negated.
 */
export class CompanderResponse {
  /** The setting in silence. */
  readonly restingSetting: number;
  private readonly rectifiedShare: number;

  constructor(private readonly query: KernelQuery) {
    this.restingSetting = query('settingAt', 0);
    this.rectifiedShare = rectifiedShare(query('attackOverRelease'));
  }

  /** The encoder's gain for a small signal while the setting is held. */
  gainDb(hz: number, setting: number): number {
    return powerToDb(this.query('encoderPower', hz, setting));
  }

  /** The value at which the setting settles when a steady tone is encoded. */
  settingFor(hz: number, levelDb: number): number {
    const { query } = this;
    const rectified = this.rectifiedShare * 10 ** (levelDb / 20);
    return fixedPoint(
      (setting) => query('settingAt', rectified * Math.sqrt(query('rectifierPower', hz, setting))),
      HIGHEST_SETTING,
    );
  }

  /** The encoder's gain for a steady tone. */
  toneGainDb(hz: number, levelDb: number): number {
    return this.gainDb(hz, this.settingFor(hz, levelDb));
  }
}

/** The gain of one channel's treble shelves, which come before the decoder. */
export const trebleGainDb = (query: KernelQuery, hz: number, side: 'left' | 'right'): number =>
  powerToDb(query('treblePower', hz, side === 'right' ? 1 : 0));

/** Finds by bisection the x between 0 and `most` at which a falling function equals x. */
function fixedPoint(falling: (x: number) => number, most: number): number {
  let [low, high] = [0, most];
  for (let halving = 0; halving < 20; halving++) {
    const middle = (low + high) / 2;
    if (falling(middle) > middle) low = middle;
    else high = middle;
  }
  return low;
}

/**
 * The level at which the rectifier settles on a sine, as a fraction of the sine's peak. There its
 * attack and its release cancel.
 */
function rectifiedShare(attackOverRelease: number): number {
  const meanExcess = (share: number): number =>
    (2 / Math.PI) * (Math.sqrt(1 - share * share) - share * Math.acos(share));
  return fixedPoint((share) => 2 / Math.PI + (attackOverRelease - 1) * meanExcess(share), 1);
}
