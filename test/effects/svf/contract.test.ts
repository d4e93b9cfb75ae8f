import { keepsTheContract } from '../../contract/index.ts';
import { BAND_PASS, CHAMBERLIN, HIGH_PASS, LOW_PASS, shape, sync } from './support.ts';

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
    // Any click makes this filter ring at 7 kHz, inside the band that the click test measures.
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
  // A mix of the dry signal with a filter's output need not be minimum-phase.
  // The limit on oversampling's delay is for the mids. It is longer near 20 kHz.
  directPath: { mix: 100, response: LOW_PASS, cutoff: 500, sweep: 0, lfoDepth: 0, envDepth: 0 },
  unreportedFrames: ({ oversampling }) => [0, oversampling ? 6 : 0],
  mirrorPair: (values) => [
    { ...values, lfoSpread: 0 },
    { ...values, lfoSpread: 0 },
  ],
});
