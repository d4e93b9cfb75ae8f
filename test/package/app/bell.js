export const bell = { band1On: 1, band1Type: 0, band1Frequency: 1000, band1Gain: 6 };
export const tone = Float32Array.from(
  { length: 9600 },
  (_, i) => 0.1 * Math.sin((2 * Math.PI * i) / 48),
);
export const settledPeak = (samples) => Math.max(...samples.slice(4800));
