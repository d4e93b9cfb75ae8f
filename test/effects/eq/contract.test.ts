import { keepsTheContract } from '../../contract/index.ts';
import { bandValues } from './support.ts';

keepsTheContract('eq', {
  scenes: [
    // Bells, for which every control counts. The first sits on the click test's sine.
    bandValues(
      ...[110, 250, 500, 1000, 2000, 4000, 8000, 14000].map((hz, index) => ({
        hz,
        gainDb: index % 2 ? -9 : 9,
        q: 2,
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
  ],
});
