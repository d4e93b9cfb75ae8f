import { behavesAsAReverb } from '../../support/reverb-suite.ts';

const wildest = { decay: 60, damping: 20000, modRate: 5, modDepth: 100 };
const thickest = { inputDiffusion1: 0.9, inputDiffusion2: 0.9, decayDiffusion: 0.9 };
const added = { onset: 100, stereoInput: 100 };
const undamped = { damping: 20000 };

behavesAsAReverb('plate', {
  delays: ['size', 'predelay'],
  extremes: [
    { ...wildest, ...thickest, size: 25 },
    // One loop lasts one cycle of the modulation, so that its effect builds up.
    { ...wildest, size: 27.57, decayDiffusion: 0 },
    { ...wildest, ...added, size: 27.57, bassRatio: 4, bassFrequency: 1000 },
    { ...wildest, ...added, ...thickest, size: 200, bassRatio: 0.25, bassFrequency: 50 },
  ],
  // At 0 Hz a bass ratio of 4 gives 4.5 times the decay.
  longestDecaySeconds: 270,
  pictures: [
    { values: { predelay: 40, decay: 3, damping: 3000 }, lowHz: 250, highHz: 5000 },
    { values: { predelay: 5, decay: 4, size: 40, damping: 6000 }, lowHz: 250, highHz: 5000 },
    { values: { predelay: 20, decay: 3, ...added }, lowHz: 250, highHz: 5000 },
  ],
  bass: {
    decayId: 'decay',
    settings: [
      { ...undamped, decay: 2, bassRatio: 4, bassFrequency: 250 },
      { ...undamped, decay: 2, bassRatio: 0.5, bassFrequency: 250 },
      { ...undamped, decay: 4, bassRatio: 0.25, bassFrequency: 250 },
      { ...undamped, decay: 1, size: 40, bassRatio: 2, bassFrequency: 1000, ...added },
      { ...undamped, decay: 6, size: 200, bassRatio: 1.5, bassFrequency: 100 },
    ],
  },
  ducks: true,
  measuredT30s: {
    'Short steel': [1.39, 1.47, 1.58, 1.59, 1.38, 1.17, 0.93],
    'Medium steel': [1.9, 1.92, 2.03, 1.99, 1.65, 1.33, 1.01],
    'Bright steel': [3.39, 3.17, 3.04, 2.7, 1.98, 1.46, 1.08],
    'Long steel': [8.84, 5.89, 4.35, 3.3, 2.24, 1.55, 1.08],
  },
});
