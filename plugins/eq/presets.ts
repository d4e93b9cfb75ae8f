import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import { type Band, FLATTEST_CUT_Q, valuesFor } from './bands.ts';
import { BAND_NUMBERS, type BandType, type parameters } from './parameters.ts';

function band(type: BandType, frequencyHz: number, gainDb = 0, q = 1): Band {
  return { type, frequencyHz, gainDb, q };
}

const bell = (hz: number, gainDb: number, q: number): Band => band('Bell', hz, gainDb, q);
const lowCut = (hz: number, q = FLATTEST_CUT_Q): Band => band('Low cut', hz, 0, q);
const highCut = (hz: number, q = FLATTEST_CUT_Q): Band => band('High cut', hz, 0, q);

/** Narrow notches on the mains frequency and its next five harmonics. */
const humNotches = (mainsHz: number): Band[] =>
  [1, 2, 3, 4, 5, 6].map((n) => band('Notch', n * mainsHz, 0, Math.min((n * mainsHz) / 4, 40)));

/** The bands that it does not use are off. */
function preset(name: string, ...bands: Band[]): Preset<typeof parameters> {
  const each = BAND_NUMBERS.map((n) =>
    n <= bands.length ? valuesFor(n, bands[n - 1]) : { [`band${n}On`]: 0 },
  );
  return { name, values: Object.assign({}, ...each) };
}

export const presets: readonly Preset<typeof parameters>[] = [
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
