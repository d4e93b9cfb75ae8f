import { behavesAsAReverb } from '../../support/reverb-suite.ts';

const longest = { decayTime: 20, room: 0, roomHF: 0 };

behavesAsAReverb('room', {
  delays: ['reflectionsDelay', 'reverbDelay', 'density', 'size'],
  extremes: [
    { ...longest, decayHFRatio: 2, hfReference: 20, density: 0, reverb: 20, reflections: 10 },
    { ...longest, decayHFRatio: 0.1, hfReference: 20000, diffusion: 0 },
    { ...longest, decayHFRatio: 2, hfReference: 100, bassRatio: 4, bassFrequency: 1000, size: 400 },
  ],
  // At a ratio of 2, the shelves tend to 2^1.5 times the decay time. The bass can reach 4 times.
  longestDecaySeconds: 85,
  pictures: [
    { values: { decayTime: 2, decayHFRatio: 0.5, reflectionsDelay: 40 }, lowHz: 250, highHz: 5000 },
    { values: { decayTime: 1, decayHFRatio: 2, hfReference: 8000 }, lowHz: 500, highHz: 8000 },
  ],
  bass: {
    decayId: 'decayTime',
    settings: [
      { decayTime: 2, bassRatio: 4, bassFrequency: 250 },
      { decayTime: 2, bassRatio: 0.25, bassFrequency: 250 },
      { decayTime: 0.5, bassRatio: 4, bassFrequency: 1000, size: 400 },
      { decayTime: 2, bassRatio: 0.25, bassFrequency: 1000, size: 400 },
      { decayTime: 3, bassRatio: 2, bassFrequency: 50, size: 50 },
    ].map((values) => ({ ...values, decayHFRatio: 1 })),
  },
  ducks: true,
  measuredT30s: {
    'Measured auditorium': [0.54, 0.4, 0.36, 0.38, 0.36, 0.31, 0.29],
    'Measured church': [1.96, 1.63, 1.36, 1.24, 1.13, 0.96, 0.76],
    'Measured hall': [2.14, 2.03, 1.83, 1.8, 1.68, 1.27, 0.94],
  },
});
