import { keepsTheContract } from '../../contract/index.ts';

keepsTheContract('ts808', {
  scenes: [{ circuit: 1, diodes: 1 }, {}],
  // A louder impulse would be clipped.
  directPath: { input: -24 },
  mirrorPair: (values) => [values, values],
});
