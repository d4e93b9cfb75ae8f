import { keepsTheContract } from '../../contract/index.ts';
import { CHANNELS, SLOPES_DB } from '../../reference/eq/equalizer.ts';
import { analogValues, bandValues } from './support.ts';

const BANDS = [1, 2, 3, 4, 5, 6, 7, 8];
const CHANNEL_IDS = BANDS.map((band) => `band${band}Channel`);
const [LEFT, RIGHT] = [CHANNELS.indexOf('Left'), CHANNELS.indexOf('Right')];
const otherSide = (channel = 0) => (channel === LEFT ? RIGHT : channel === RIGHT ? LEFT : channel);

keepsTheContract('eq', {
  scenes: [
    // Dynamic bells, on which every parameter but Slope has an effect. The first sits on the click
    // test's sine.
    analogValues(
      ...[110, 250, 500, 1000, 2000, 4000, 8000, 14000].map((hz, index) => ({
        hz,
        gainDb: index % 2 ? -9 : 9,
        q: 2,
        rangeDb: index % 2 ? 6 : -6,
        thresholdDb: -30,
      })),
    ),
    bandValues(
      { type: 'Low cut', hz: 60, q: 0.707 },
      { type: 'Low shelf', hz: 150, gainDb: 9 },
      { type: 'Band pass', hz: 200, q: 0.3 },
      { type: 'Resonator', hz: 300, gainDb: -6 },
      { type: 'Notch', hz: 1000, q: 4 },
      { type: 'High shelf', hz: 3000, gainDb: 6 },
      { hz: 16000, gainDb: 6, q: 0.3 },
      { type: 'High cut', hz: 18000, q: 2 },
    ),
    analogValues(
      ...[40, 16000, 60, 9000, 90, 3000, 120, 400].map((hz, index) => ({
        type: index % 2 ? ('High cut' as const) : ('Low cut' as const),
        hz,
        q: 0.707,
        slopeDb: SLOPES_DB[index % SLOPES_DB.length],
        channel: CHANNELS[index % CHANNELS.length],
      })),
    ),
  ],
  // Bands on the mid and on one channel make two paths, whose sum need not be minimum-phase.
  // Steep or low-lying high cuts have stop bands too deep for the measurement.
  directPath: Object.fromEntries(
    BANDS.flatMap((band) => [
      [`band${band}Channel`, 0],
      [`band${band}Frequency`, 12000 + 500 * band],
      [`band${band}Slope`, 1],
    ]),
  ),
  mirrorPair: (values) => [
    values,
    { ...values, ...Object.fromEntries(CHANNEL_IDS.map((id) => [id, otherSide(values[id])])) },
  ],
});
