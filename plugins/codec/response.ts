import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';

/** The sliding band stops here, and the shelf's gain is always less. */
const HIGHEST_SETTING = 1000;

const powerToDb = (power: number): number => 10 * Math.log10(power);

/**
 * The chosen model's gains, from the kernel's answers. It adds what no kernel knows: where a steady
 * tone brings the envelope to rest. Levels are relative to the reference tone, a setting is the one
 * moving quantity that the kernel reports, and decoding negates a gain.
 */
export class CompanderResponse {
  /** The setting in silence. */
  readonly restingSetting: number;
  private readonly followedShare: number;

  constructor(private readonly ask: KernelQuery) {
    this.restingSetting = ask('settingAt', 0);
    this.followedShare = followedShare(ask('attackOverRelease'));
  }

  /** The encoder's gain for a small signal while the setting is held. */
  gainDb(hz: number, setting: number): number {
    return powerToDb(this.ask('encoderPower', hz, setting));
  }

  /** Where the setting comes to rest when a steady tone is encoded. */
  settingFor(hz: number, levelDb: number): number {
    const { ask } = this;
    const followed = this.followedShare * 10 ** (levelDb / 20);
    return fixedPoint(
      (setting) => ask('settingAt', followed * Math.sqrt(ask('rectifierPower', hz, setting))),
      HIGHEST_SETTING,
    );
  }

  /** The encoder's gain for a steady tone. */
  toneGainDb(hz: number, levelDb: number): number {
    return this.gainDb(hz, this.settingFor(hz, levelDb));
  }
}

/** What is done to one side's treble before the decoder. */
export const trebleGainDb = (ask: KernelQuery, hz: number, side: 'left' | 'right'): number =>
  powerToDb(ask('treblePower', hz, side === 'right' ? 1 : 0));

/** The x between 0 and `most` at which a falling function equals x. */
function fixedPoint(falling: (x: number) => number, most: number): number {
  let [low, high] = [0, most];
  for (let halving = 0; halving < 20; halving++) {
    const middle = (low + high) / 2;
    if (falling(middle) > middle) low = middle;
    else high = middle;
  }
  return low;
}

/** The share of a sine's peak at which a rectifier's attack and release cancel. */
function followedShare(attackOverRelease: number): number {
  const meanExcess = (share: number): number =>
    (2 / Math.PI) * (Math.sqrt(1 - share * share) - share * Math.acos(share));
  return fixedPoint((share) => 2 / Math.PI + (attackOverRelease - 1) * meanExcess(share), 1);
}
