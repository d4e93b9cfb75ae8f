import { keepsTheContract } from '../../contract/index.ts';

keepsTheContract('plate', {
  scenes: [{ mix: 50 }],
  delays: ['predelay', 'size'],
});
