/** The ranges of the codec's parameters that Align and Calibrate set, in dBFS, dB and µs. */
export const RANGES = {
  reference: { min: -36, max: 0 },
  balance: { min: -6, max: 6 },
  azimuth: { min: -200, max: 200 },
} as const;
