import { keepsTheContract } from '../../contract/index.ts';

const [ENCODE, DECODE] = [0, 1];
const trimmed = { trimLeft: 3, trimRight: -3 };
const restored = { azimuth: -57, repair: 2, tapeType: 1, ultrasonicFilter: 1 };

keepsTheContract('codec', {
  scenes: [
    { ...trimmed, ...restored },
    { mode: 0, model: 1 },
    { ...trimmed, mode: 2, hiss: -80 },
  ],
  // Azimuth acts on playback only, and its interpolator needs 7 frames.
  unreportedFrames: ({ azimuth, mode }) => (azimuth !== 0 && mode !== ENCODE ? [7, 7] : [0, 0]),
  mirrorPair({ azimuth = 0, balance = 0, trimLeft = 0, trimRight = 0, mode = DECODE, ...rest }) {
    // Tape mode is left out, because each channel has its own hiss.
    const both = { ...rest, mode: Math.min(mode, DECODE) };
    return [
      { ...both, azimuth, balance, trimLeft, trimRight },
      { ...both, azimuth: -azimuth, balance: -balance, trimLeft: trimRight, trimRight: trimLeft },
    ];
  },
});
