import { keepsTheContract } from '../../contract/index.ts';

const trimmed = { trimLeft: 3, trimRight: -3 };
const restored = { azimuth: -57, repair: 2, tapeType: 1, ultrasonicFilter: 1 };

keepsTheContract('codec', {
  scenes: [
    { ...trimmed, ...restored },
    { mode: 0, model: 1 },
    { ...trimmed, mode: 2, hiss: -80 },
  ],
});
