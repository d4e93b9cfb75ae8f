import { keepsTheContract } from '../../contract/index.ts';
import { BAND_PASS, CHAMBERLIN, HIGH_PASS, shape, sync } from './support.ts';

keepsTheContract('svf', {
  scenes: [
    { lfoDepth: 1, envDepth: 1 },
    {
      model: CHAMBERLIN,
      slope: 1,
      response: BAND_PASS,
      cutoff: 200,
      q: 8,
      lfoDepth: 3,
      lfoSync: sync('1/8'),
      mix: 80,
    },
    // Whatever disturbs this one rings where the test for clicks listens.
    { response: HIGH_PASS, cutoff: 7000, q: 16 },
    {
      drive: 12,
      q: 8,
      slope: 1,
      lfoDepth: 2,
      lfoRate: 6,
      lfoShape: shape('Square'),
      lfoSpread: 70,
    },
    { oversampling: 1, drive: 12, q: 8, mix: 70, lfoDepth: 1 },
  ],
});
