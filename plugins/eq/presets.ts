import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import { ANALOG, type BandValues, FLATTEST_Q, valuesFor } from './bands.ts';
import { BAND_NUMBERS, type BandType, type parameters, type Slope } from './parameters.ts';

type EqPreset = Preset<typeof parameters>;

function band(type: BandType, frequencyHz: number, gainDb = 0, q = 1): BandValues {
  return { type, frequencyHz, gainDb, q };
}

const bell = (hz: number, gainDb: number, q: number): BandValues => band('Bell', hz, gainDb, q);
const lowShelf = (hz: number, gainDb: number, q = FLATTEST_Q): BandValues =>
  band('Low shelf', hz, gainDb, q);
const highShelf = (hz: number, gainDb: number, q = FLATTEST_Q): BandValues =>
  band('High shelf', hz, gainDb, q);
const lowCut = (hz: number, q = FLATTEST_Q): BandValues => band('Low cut', hz, 0, q);
const highCut = (hz: number, q = FLATTEST_Q): BandValues => band('High cut', hz, 0, q);

const sloped = (cut: BandValues, slope: Slope): BandValues => ({ ...cut, slope });
const mid = (stereo: BandValues): BandValues => ({ ...stereo, channel: 'Mid' });
const side = (stereo: BandValues): BandValues => ({ ...stereo, channel: 'Side' });
const dynamic = (staticBand: BandValues, rangeDb: number, thresholdDb: number): BandValues => ({
  ...staticBand,
  rangeDb,
  thresholdDb,
});

/** Narrow notches on the mains frequency and its next five harmonics. */
const humNotches = (mainsHz: number): BandValues[] =>
  [1, 2, 3, 4, 5, 6].map((n) => band('Notch', n * mainsHz, 0, Math.min((n * mainsHz) / 4, 40)));

/** A preset with these bands from band 1 on, and the remaining bands off. */
function preset(name: string, ...bands: BandValues[]): EqPreset {
  const each = BAND_NUMBERS.map((n) =>
    n <= bands.length ? valuesFor(n, bands[n - 1]) : { [`band${n}On`]: 0 },
  );
  return { name, values: Object.assign({}, ...each) };
}

function withTimes(attack: number, release: number, { name, values }: EqPreset): EqPreset {
  return { name, values: { ...values, attack, release } };
}

function analog(group: string, ...members: EqPreset[]): EqPreset[] {
  return members.map(({ name, values }) => ({ name, group, values: { ...values, model: ANALOG } }));
}

const analogPresets = [
  ...analog('Start', { name: 'Analog flat', values: {} }),
  ...analog(
    'Voice',
    withTimes(1, 60, preset('De-ess', dynamic(bell(7000, 0, 1.4), -10, -38))),
    withTimes(
      2,
      80,
      preset(
        'Lead vocal',
        sloped(lowCut(85), '18 dB'),
        dynamic(bell(260, -1, 1.2), -4, -30),
        bell(3000, 2, 0.8),
        dynamic(bell(7000, 0, 1.8), -7, -36),
        highShelf(12000, 3),
      ),
    ),
    withTimes(
      1,
      90,
      preset(
        'Speech without pops',
        sloped(lowCut(70), '24 dB'),
        dynamic(lowShelf(150, 0), -12, -28),
        bell(3500, 2, 0.9),
      ),
    ),
  ),
  ...analog(
    'Instruments',
    preset(
      'Punchy drums',
      sloped(lowCut(30), '24 dB'),
      dynamic(bell(65, 1.5, 1.2), 3.5, -28),
      bell(380, -4, 1),
      bell(3800, 3, 0.9),
      highShelf(11000, 3),
    ),
    withTimes(
      10,
      200,
      preset('Tame a boomy note', sloped(lowCut(40), '18 dB'), dynamic(bell(110, 0, 4), -9, -30)),
    ),
    withTimes(2, 100, preset('Soften harshness', dynamic(bell(3200, 0, 1.2), -6, -34))),
    preset(
      'Small radio',
      sloped(lowCut(350), '48 dB'),
      bell(1500, 5, 1),
      sloped(highCut(3800), '48 dB'),
    ),
  ),
  ...analog(
    'Mix and master',
    preset('Air', highShelf(14000, 4, 0.6)),
    preset('Mono bass', side(sloped(lowCut(120), '24 dB'))),
    // Two wide shelves about one pivot make a slope that Shift can move.
    preset('Mastering tilt, bright', lowShelf(800, -1.5, 0.4), highShelf(800, 1.5, 0.4)),
    preset('Mastering tilt, warm', lowShelf(800, 1.5, 0.4), highShelf(800, -1.5, 0.4)),
    preset(
      'Wide and clear',
      side(sloped(lowCut(100), '18 dB')),
      mid(bell(300, -1.5, 0.9)),
      side(highShelf(5000, 3)),
    ),
    preset('Subsonic filter', sloped(lowCut(24), '48 dB')),
  ),
];

const dattorroPresets: EqPreset[] = [
  { name: 'Flat', values: {} },
  preset(
    'Drum bus',
    lowCut(28),
    bell(65, 3.5, 1.4),
    bell(380, -4, 0.9),
    bell(3800, 2.5, 1),
    band('High shelf', 10000, 3),
  ),
  preset(
    'Kick punch',
    lowCut(30),
    bell(60, 5, 1.8),
    bell(320, -7, 0.8),
    bell(3500, 5, 1.5),
    highCut(12000),
  ),
  preset(
    'Snare crack',
    lowCut(85),
    bell(200, 3.5, 1.8),
    bell(750, -3.5, 2),
    bell(4500, 4, 1.2),
    band('High shelf', 10000, 2),
  ),
  preset(
    'Bass definition',
    lowCut(32),
    bell(85, 3, 1.3),
    bell(250, -3.5, 1.2),
    bell(900, 3.5, 1.4),
    highCut(7000),
  ),
  preset(
    'Vocal presence',
    lowCut(90),
    bell(300, -2.5, 1.2),
    bell(3200, 3, 1.1),
    bell(7000, -2.5, 4),
    band('High shelf', 12000, 3.5),
  ),
  preset(
    'Acoustic guitar',
    lowCut(70),
    bell(190, -4, 1.8),
    bell(900, -1.5, 1),
    band('High shelf', 6000, 3.5),
  ),
  preset(
    'Guitar cabinet',
    lowCut(85, 1.3),
    bell(450, -4, 0.8),
    bell(2400, 4, 1.6),
    highCut(4800, 1.2),
    highCut(5500, 0.6),
  ),
  preset('Loudness', band('Low shelf', 90, 6), band('High shelf', 8000, 4)),
  // Two cuts with these Qs make a fourth-order Butterworth filter.
  preset('Rumble filter', lowCut(40, 0.541), lowCut(40, 1.307)),
  preset(
    'Telephone',
    lowCut(300, 0.541),
    lowCut(300, 1.307),
    bell(1700, 4, 1.2),
    highCut(3400, 0.541),
    highCut(3400, 1.307),
  ),
  preset('Cocked wah', band('Resonator', 850, -15, 2.5)),
  preset('Hum, 50 Hz', ...humNotches(50)),
  preset('Hum, 60 Hz', ...humNotches(60)),
];

export const presets: readonly EqPreset[] = [
  ...analogPresets,
  ...dattorroPresets.map((each) => ({ ...each, group: 'Dattorro model' })),
];
