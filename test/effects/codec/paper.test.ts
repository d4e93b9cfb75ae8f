import { expect } from 'chai';
import { Network } from '../../reference/codec/network.ts';
import { decode, encode } from '../../reference/codec/shelf.ts';
import { fromDb, nullDb } from '../../support/measure.ts';
import { noise, sine } from '../../support/signals.ts';

const RATE = 44100;
const NEWTON = { method: 'Newton', tolerance: 1e-6 } as const;
const FIXED_POINT = { method: 'fixed point', tolerance: 1e-6 } as const;
const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe("the paper's general method", () => {
  it('closes a linear delay-free loop as algebra does', () => {
    // y = H·(x − y) with H = (1 + z⁻¹ + z⁻²) / (1 − z⁻¹/2), then a block that doubles it.
    const doubler = { inputCount: 1, f: ([x]) => 2 * x, gradient: () => [2] };
    const linear = [{ b: [1, 1, 1], a: [0.5] }];
    const topology = [
      [0, 1],
      [0, -1],
    ];
    const network = new Network({ nonlinear: [doubler], linear, topology }, NEWTON);
    // 2·(1 + z⁻¹ + z⁻²) / (2 + z⁻¹/2 + z⁻²), by long division.
    [1, 0.75, 0.3125, -0.453125].forEach((expected, n) => {
      expect(network.step([0], [Number(n === 0)]).yN[0]).to.be.closeTo(expected, 1e-12);
    });
  });

  for (const solver of [NEWTON, FIXED_POINT]) {
    it(`solves y = cos y by ${solver.method}`, () => {
      const cosine = { inputCount: 1, f: ([x]) => Math.cos(x), gradient: ([x]) => [-Math.sin(x)] };
      const topology = [
        [0, 1],
        [1, 0],
      ];
      const design = { nonlinear: [cosine], linear: [{ b: [1], a: [] }], topology };
      expect(new Network(design, solver).step([0], [0]).yN[0]).to.be.closeTo(0.739085133, 1e-6);
    });
  }

  it('takes about two Newton iterations a sample on the grid of 9 levels by 20 frequencies', () => {
    const runs = Array.from({ length: 180 }, (_, index) => {
      const hz = 20 * 1000 ** ((index % 20) / 19);
      const tone = sine(hz, fromDb(-10 + 5 * Math.floor(index / 20)), 0.02 * RATE, RATE);
      const encoded = encode(tone, NEWTON);
      return { tone, encoded, decoded: decode(encoded.output, NEWTON) };
    });
    // The paper's means lie between 1.21 and 2.38.
    const encoderMean = mean(runs.map(({ encoded }) => encoded.meanIterations));
    const decoderMean = mean(runs.map(({ decoded }) => decoded.meanIterations));
    expect(encoderMean).to.be.within(1.5, 2.25);
    expect(decoderMean).to.be.within(encoderMean, 2.38);
    const sound = runs.filter(({ encoded, decoded }) => encoded.failures + decoded.failures === 0);
    expect(sound.length).to.be.above(160);
    for (const { tone, decoded } of sound) expect(nullDb(decoded.output, tone)).to.be.below(-100);
  });

  it('finds that fixed-point iteration converges for the encoder and not for the decoder', () => {
    const tone = sine(500, fromDb(20), 300, RATE);
    const encoded = encode(tone, FIXED_POINT);
    expect(encoded.failures).to.equal(0);
    expect(nullDb(encoded.output, encode(tone, NEWTON).output)).to.be.below(-100);
    expect(decode(encoded.output, FIXED_POINT).failures).to.be.above(0.95 * tone.length);
  });

  it('finds that plain Newton iteration does not converge for the decoder on loud treble', () => {
    const onsets = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => encode(noise(31.6, 100, seed), NEWTON));
    const failed = onsets.filter(({ output }) => decode(output, NEWTON).failures > 0);
    expect(failed.length).to.be.above(4);
  });
});
