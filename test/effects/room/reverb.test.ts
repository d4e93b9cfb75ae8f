import { behavesAsAReverb } from '../../support/reverb-suite.ts';

const longest = { decayTime: 20, room: 0, roomHF: 0 };

behavesAsAReverb('room', {
  delays: ['reflectionsDelay', 'reverbDelay', 'density'],
  extremes: [
    { ...longest, decayHFRatio: 2, hfReference: 20, density: 0, reverb: 20, reflections: 10 },
    { ...longest, decayHFRatio: 0.1, hfReference: 20000, diffusion: 0 },
  ],
  // At a ratio of 2, the shelves tend to 2^1.5 times the decay time.
  longestDecaySeconds: 57,
  pictures: [
    { values: { decayTime: 2, decayHFRatio: 0.5, reflectionsDelay: 40 }, lowHz: 250, highHz: 5000 },
    { values: { decayTime: 1, decayHFRatio: 2, hfReference: 8000 }, lowHz: 500, highHz: 8000 },
  ],
});
