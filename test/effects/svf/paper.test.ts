/** The numbers in section 3 of Dattorro 1997, measured on the Chamberlin model. */
import { expect } from 'chai';
import {
  approximateBeta,
  halfPowerEdges,
  lambdaFor,
  peakCosine,
  quarterRateBound,
  tuningBound,
} from '../../reference/svf/equations.ts';
import { ChamberlinSection } from '../../reference/svf/sections.ts';
import { energy, magnitudeAt } from '../../support/measure.ts';
import { BAND_PASS, CHAMBERLIN, impulseResponse, LOW_PASS, RATE } from './support.ts';

/** The plugin's impulse response with the coefficients of Fig. 18. */
function measure(Fc: number, Qc: number, response = LOW_PASS, sampleRate = RATE) {
  const cutoff = (Math.asin(Fc / 2) * sampleRate) / Math.PI;
  return impulseResponse({ model: CHAMBERLIN, response, cutoff, q: 1 / Qc }, sampleRate);
}

const powerAt = (response, angle: number) => magnitudeAt(response, angle, 2 * Math.PI) ** 2;

/** Where `isPast` turns true between two angles. */
function bisect(from: number, to: number, isPast: (angle: number) => boolean) {
  for (let step = 0; step < 30; step++) {
    const middle = (from + to) / 2;
    if (isPast(middle)) to = middle;
    else from = middle;
  }
  return from;
}

const peakAngle = (response, below = Math.PI) =>
  bisect(
    0,
    below,
    (angle) => powerAt(response, 1.0001 * angle) < powerAt(response, 0.9999 * angle),
  );

/** The frequencies half way down each side of the peak's power excursion (Eq. 21 and 22). */
function measuredEdges(response, wc: number) {
  const halfWayTo = (end: number) => {
    const half = (powerAt(response, wc) + powerAt(response, end)) / 2;
    return bisect(wc, end, (angle) => powerAt(response, angle) < half);
  };
  return [halfWayTo(0), halfWayTo(Math.PI)];
}

/** Fig. 18 can take the poles of any Eq. 23, and so those that Eq. 27 asks for. */
function withEq27(wc: number, Q: number) {
  const beta = approximateBeta(wc, Q);
  const Fc = Math.sqrt(1 + lambdaFor(wc, beta) + beta);
  return measure(Fc, (1 - beta) / Fc);
}

/** Whether the poles behind a low-pass impulse response are complex and stable, with a peak below π/2. */
function isMusical([, h1, h2, h3]: Iterable<number>) {
  const lambda = -h2 / h1;
  const beta = -(h3 + lambda * h2) / h1;
  const cosine = (-(1 + beta) * lambda) / (4 * beta);
  return lambda ** 2 < 4 * beta && beta < 1 && cosine > 0 && cosine <= 1;
}

describe("svf and the paper's numbers", () => {
  describe('at Fc = 1 and Qc = 1/16', () => {
    const Qc = 1 / 16;
    const PRINTED = { hp: 10.7826, bpq: 0.0421196, bp: 10.4769 };
    const expectPrinted = (gains) => {
      for (const node in PRINTED) expect(gains[node] / PRINTED[node], node).to.be.closeTo(1, 5e-6);
    };

    it('has the noise gains 10.7826, 0.0421196 and 10.4769, which ask for 1.8 and 2.2 bits', async () => {
      const [lp, bp] = [await measure(1, Qc), await measure(1, Qc, BAND_PASS)];
      // The transfers of section 3.3.2. The first term of that from bp is the band-pass response.
      const gains = {
        hp: energy(lp),
        bpq: energy(lp.map((sample) => Qc * sample)),
        bp: energy(lp.map((sample, n) => bp[n] + Qc * sample)),
      };
      expectPrinted(gains);
      expect(Math.log2(1 + gains.hp) / 2).to.be.closeTo(1.8, 0.05);
      expect(Math.log2(1 + gains.hp + gains.bpq + gains.bp) / 2).to.be.closeTo(2.2, 0.05);
    });

    it('gives the same gains when an error is put into each multiplier of Fig. 18', () => {
      const gainFrom = (node: string) => {
        const section = new ChamberlinSection();
        const step = (_, n) => section.step(0, 1, Qc, n === 0 ? { [node]: 1 } : {}).lp;
        return energy(Array.from({ length: 1000 }, step));
      };
      expectPrinted({ hp: gainFrom('hp'), bpq: gainFrom('bpq'), bp: gainFrom('bp') });
    });
  });

  it('peaks 15.5% above 1/Qc at a low cutoff and Qc = 1, and by no more while both are under 1', async () => {
    const excessPercent = async (Fc, Qc, sampleRate?) => {
      const response = await measure(Fc, Qc, LOW_PASS, sampleRate);
      return 100 * (Qc * Math.sqrt(powerAt(response, peakAngle(response, 2 * Fc))) - 1);
    };
    expect(await excessPercent(0.00066, 1, 192000)).to.be.closeTo(15.5, 0.05);
    for (const Fc of [0.1, 0.4, 0.7, 0.99]) {
      for (const Qc of [1 / 16, 0.25, 0.5, 0.75, 0.99]) {
        expect(await excessPercent(Fc, Qc), `Fc ${Fc}, Qc ${Qc}`).to.be.within(0, 15.5);
      }
    }
  });

  it('peaks where Eq. 31 says', async () => {
    expect(Math.acos(peakCosine(0.5, 0.3))).to.be.closeTo(0.5143997, 1e-7);
    expect(peakAngle(await measure(0.5, 0.3))).to.be.closeTo(0.5143997, 1e-5);
  });

  it('has the half-power edges of Eq. 26', async () => {
    const edges = measuredEdges(await withEq27(1, 2), 1);
    halfPowerEdges(1, approximateBeta(1, 2)).forEach((expected, index) => {
      expect(edges[index]).to.be.closeTo(expected, 1e-5);
    });
    expect(1 / (edges[1] - edges[0])).to.be.closeTo(2.11727, 1e-4);
  });

  it('misses a Q of 1 by 21.8% at a low peak and 27.6% at π/2, when tuned by Eq. 27', async () => {
    for (const [wc, printedPercent] of [
      [0.005, 21.8],
      [Math.PI / 2, 27.6],
    ]) {
      const [w1, w2] = measuredEdges(await withEq27(wc, 1), wc);
      expect(100 * (wc / (w2 - w1) - 1)).to.be.closeTo(printedPercent, 0.05);
    }
  });

  describe('the region of Eq. 33', () => {
    const grid = (steps: number) =>
      Array.from({ length: steps ** 2 }, (_, index) => ({
        Fc: (2 * ((index % steps) + 0.37)) / steps,
        Qc: 1 / 16 + (1.9 * (Math.floor(index / steps) + 0.21)) / steps,
      }));

    it('is where Fig. 18 has stable complex poles and a peak below π/2', () => {
      const wrong = grid(200).filter(({ Fc, Qc }) => {
        const section = new ChamberlinSection();
        const response = [1, 0, 0, 0].map((x) => section.step(x, Fc, Qc).lp);
        return isMusical(response) !== Fc < tuningBound(Qc);
      });
      expect(wrong).to.be.empty;
    });

    it('is the same in the plugin, as far as that tunes', async () => {
      const points = grid(24).filter(({ Fc, Qc }) => Fc < quarterRateBound(Qc));
      let inside = 0;
      for (const { Fc, Qc } of points) {
        const musical = isMusical(await measure(Fc, Qc));
        expect(musical, `Fc ${Fc}, Qc ${Qc}`).to.equal(Fc < tuningBound(Qc));
        inside += Number(musical);
      }
      expect(inside).to.be.within(0.3 * points.length, 0.8 * points.length);
    });
  });
});
