/**
 * The sliding-band encoder as its continuous-time equations, with no correction for the sample rate.
 * Step it many times faster than the audio. A sample of 1 is the peak of the reference tone.
 */
export function encode(
  signalAt: (seconds: number) => number,
  steps: number,
  stepRateHz: number,
): Float64Array {
  const share = (seconds: number): number => 1 - Math.exp(-1 / (seconds * stepRateHz));
  const [attack, release, slow, fast] = [0.00027, 0.027, 0.089, 0.001].map(share);
  const g1 = (1480 * Math.PI) / stepRateHz;
  const g2 = (720 * Math.PI) / stepRateHz;
  const output = new Float64Array(steps);
  let [s1, s2, lastSide, level, control] = [0, 0, 0, 0, 0];
  for (let step = 0; step < steps; step++) {
    const x = signalAt(step / stepRateHz);
    const q = Math.min(1000, (control / 0.1274) ** 2.58);

    // 2.51 · s / (s + 1480) · (s + 720) / (s + 720 · (1 + q)), by the trapezoidal rule.
    const high = (x - s1) / (1 + g1);
    const removed = (s2 + g2 * q * high) / (1 + g2 * (1 + q));
    const side = 2.51 * (high - removed);
    s1 = 2 * (x - high) - s1;
    s2 = 2 * removed - s2;
    output[step] = x + Math.min(Math.max(side, -0.6), 0.6);

    // The detector hears the unclipped side path through 1 + s / 1230.
    const rectified = Math.abs(side + ((side - lastSide) * stepRateHz) / (2 * Math.PI * 1230));
    lastSide = side;
    level += (rectified > level ? attack : release) * (rectified - level);
    control += slow * (level - control) + fast * Math.max(0, level - control - 0.75);
  }
  return output;
}
