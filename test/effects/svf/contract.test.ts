import { keepsTheContract } from '../../contract/index.ts';

keepsTheContract('svf', {
  scenes: [
    { lfoDepth: 1, envDepth: 1 },
    { model: 1, slope: 1, response: 1, cutoff: 200, q: 8, lfoDepth: 3, lfoSync: 13, mix: 80 },
    { response: 2, cutoff: 7000, q: 16 },
  ],
});
