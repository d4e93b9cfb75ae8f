import { keepsTheContract } from '../../contract/index.ts';

const trimmed = { trimLeft: 3, trimRight: -3 };

keepsTheContract('codec', {
  scenes: [trimmed, { mode: 0, model: 1 }, { ...trimmed, mode: 2, hiss: -80 }],
});
