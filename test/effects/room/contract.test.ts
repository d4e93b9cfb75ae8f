import { keepsTheContract } from '../../contract/index.ts';

keepsTheContract('room', {
  scenes: [{ reflections: -6 }],
  delays: ['reflectionsDelay', 'reverbDelay', 'density'],
});
