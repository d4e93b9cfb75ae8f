import { behavesAsAReverb } from '../../support/reverb-suite.ts';

const wildest = { decay: 60, damping: 20000, modRate: 5, modDepth: 100 };
const thickest = { inputDiffusion1: 0.9, inputDiffusion2: 0.9, decayDiffusion: 0.9 };

behavesAsAReverb('plate', {
  delays: ['size', 'predelay'],
  extremes: [
    { ...wildest, ...thickest, size: 25 },
    // One loop lasts one cycle of the modulation, so that its effect builds up.
    { ...wildest, size: 27.57, decayDiffusion: 0 },
  ],
  longestDecaySeconds: 60,
  pictures: [
    { values: { predelay: 40, decay: 3, damping: 3000 }, lowHz: 250, highHz: 5000 },
    { values: { predelay: 5, decay: 4, size: 40, damping: 6000 }, lowHz: 250, highHz: 5000 },
  ],
});
