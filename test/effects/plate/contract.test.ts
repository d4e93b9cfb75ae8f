import { keepsTheContract } from '../../contract/index.ts';

keepsTheContract('plate', {
  scenes: [{ mix: 50 }, { mix: 50, onset: 80, stereoInput: 70, bassRatio: 2, duck: 9 }],
  directPath: { mix: 10 },
  delays: ['predelay', 'size'],
});
