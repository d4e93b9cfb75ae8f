/** Fig. 1 and Table 2 of Dattorro 1997, one sample at a time, in float64. */

export const PAPER_RATE_HZ = 29761;

export interface PaperSettings {
  decay: number;
  decayDiffusion1: number;
  inputDiffusion1: number;
  inputDiffusion2: number;
  bandwidth: number;
  damping: number;
  predelaySamples: number;
  /** The peak of the modulation, in samples. */
  excursion: number;
  /** The modulation's frequency over the sample rate. */
  cyclesPerSample: number;
  /** Multiply the lengths of the input diffusers, and those of the tank and its taps. */
  inputScale: number;
  tankScale: number;
}

/** Table 1, with no predelay and the modulation stopped. */
export const TABLE_1: PaperSettings = {
  decay: 0.5,
  decayDiffusion1: 0.7,
  inputDiffusion1: 0.75,
  inputDiffusion2: 0.625,
  bandwidth: 0.9995,
  damping: 0.0005,
  predelaySamples: 0,
  excursion: 0,
  cyclesPerSample: 0,
  inputScale: 1,
  tankScale: 1,
};

/** The paper's own output for an input that has already been summed to mono. */
export function paperPlate(
  input: ArrayLike<number>,
  settings: PaperSettings,
): [Float64Array, Float64Array] {
  const { decay, decayDiffusion1, inputDiffusion1, inputDiffusion2, bandwidth, damping } = settings;
  const decayDiffusion2 = Math.min(Math.max(decay + 0.15, 0.25), 0.5);
  const inInput = (samples: number): number => Math.round(samples * settings.inputScale);
  const inTank = (samples: number): number => Math.round(samples * settings.tankScale);

  // Every node keeps its whole history, and is named as in the figure.
  const history = (): Float64Array => new Float64Array(input.length);
  const [node13_14, node19_20, node15_16, node21_22] = Array.from({ length: 4 }, history);
  const [node23_24, node24_30, node31_33, node33_39] = Array.from({ length: 4 }, history);
  const [node46_48, node48_54, node55_59, node59_63] = Array.from({ length: 4 }, history);
  const [yL, yR] = [history(), history()];
  let [bandLimited, dampedA, dampedB, interpolatedA, interpolatedB] = [0, 0, 0, 0, 0];
  let n = 0;

  const ago = (node: ArrayLike<number>, samples: number): number =>
    n < samples ? 0 : node[n - samples];
  const tap = (node: Float64Array, samples: number): number => ago(node, inTank(samples));

  /** The two-multiplier lattice, given what leaves its delay. */
  const lattice = (x: number, node: Float64Array, delayed: number, g: number): number => {
    node[n] = x - g * delayed;
    return g * node[n] + delayed;
  };
  const diffuser = (x: number, node: Float64Array, samples: number, g: number): number =>
    lattice(x, node, ago(node, inInput(samples)), g);

  /** A first-order all-pass supplies the last ½ to 1½ samples of the delay. */
  const interpolate = (node: Float64Array, samples: number, previous: number): number => {
    const whole = Math.round(samples) - 1;
    const fraction = samples - whole;
    const eta = (1 - fraction) / (1 + fraction);
    return ago(node, whole + 1) + eta * (ago(node, whole) - previous);
  };

  for (; n < input.length; n++) {
    bandLimited = bandwidth * ago(input, settings.predelaySamples) + (1 - bandwidth) * bandLimited;
    let x = diffuser(bandLimited, node13_14, 142, inputDiffusion1);
    x = diffuser(x, node19_20, 107, inputDiffusion1);
    x = diffuser(x, node15_16, 379, inputDiffusion2);
    x = diffuser(x, node21_22, 277, inputDiffusion2);

    const phase = 2 * Math.PI * settings.cyclesPerSample * n;
    interpolatedA = interpolate(
      node23_24,
      inTank(672) + settings.excursion * Math.sin(phase),
      interpolatedA,
    );
    interpolatedB = interpolate(
      node46_48,
      inTank(908) + settings.excursion * Math.cos(phase),
      interpolatedB,
    );

    const intoA = x + decay * tap(node59_63, 3163);
    node24_30[n] = lattice(intoA, node23_24, interpolatedA, -decayDiffusion1);
    dampedA = (1 - damping) * tap(node24_30, 4453) + damping * dampedA;
    node33_39[n] = lattice(decay * dampedA, node31_33, tap(node31_33, 1800), decayDiffusion2);

    const intoB = x + decay * tap(node33_39, 3720);
    node48_54[n] = lattice(intoB, node46_48, interpolatedB, -decayDiffusion1);
    dampedB = (1 - damping) * tap(node48_54, 4217) + damping * dampedB;
    node59_63[n] = lattice(decay * dampedB, node55_59, tap(node55_59, 2656), decayDiffusion2);

    yL[n] = 0.6 * tap(node48_54, 266);
    yL[n] += 0.6 * tap(node48_54, 2974);
    yL[n] -= 0.6 * tap(node55_59, 1913);
    yL[n] += 0.6 * tap(node59_63, 1996);
    yL[n] -= 0.6 * tap(node24_30, 1990);
    yL[n] -= 0.6 * tap(node31_33, 187);
    yL[n] -= 0.6 * tap(node33_39, 1066);

    yR[n] = 0.6 * tap(node24_30, 353);
    yR[n] += 0.6 * tap(node24_30, 3627);
    yR[n] -= 0.6 * tap(node31_33, 1228);
    yR[n] += 0.6 * tap(node33_39, 2673);
    yR[n] -= 0.6 * tap(node48_54, 2111);
    yR[n] -= 0.6 * tap(node55_59, 335);
    yR[n] -= 0.6 * tap(node59_63, 121);
  }
  return [yL, yR];
}
