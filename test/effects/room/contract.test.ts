import { keepsTheContract } from '../../contract/index.ts';

keepsTheContract('room', {
  scenes: [{ reflections: -6 }, { size: 250, bassRatio: 2, duck: 9, crossfeed: 50, lowCut: 60 }],
  directPath: { mix: 10 },
  delays: ['reflectionsDelay', 'reverbDelay', 'density', 'size'],
});
