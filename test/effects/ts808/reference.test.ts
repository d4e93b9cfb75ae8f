import { expect } from 'chai';
import { toneFilter } from '../../reference/ts808/appendix-d.ts';
import { analogFilter, circuit, IS, NVT, RS, toneStage } from '../../reference/ts808/circuit.ts';
import {
  DECIMATOR,
  derivative,
  intersect,
  thesis,
  upsample,
} from '../../reference/ts808/thesis.ts';
import { magnitudeAt, toDb } from '../../support/measure.ts';
import { impulse } from '../../support/signals.ts';
import { fixtures } from './cases.ts';
import { aliasDb, aliasProbe, audibleNullDb } from './measure.ts';

const cases = await fixtures();
const unitImpulse = (length, at) => Float64Array.from(impulse(length, 1, at));

describe('the ts808 circuit equations', () => {
  it('agree with ngspice to −80 dB', () => {
    for (const { name, input, output, ...pots } of cases) {
      expect(audibleNullDb(circuit(input, pots), output.subarray(0, -64)), name).to.be.below(-80);
    }
  });
});

describe('the pipeline of the ts808 thesis', () => {
  it('has a stencil that errs by 0.15% at 6 kHz', () => {
    const gain = magnitudeAt(derivative(unitImpulse(16, 8)), 6000);
    expect(1 - gain / (2 * Math.PI * 6000)).to.be.closeTo(1.5e-3, 1e-4);
  });

  it('interpolates a polynomial of degree 7, and its slope, exactly', () => {
    const at = (length, step, f) => Float64Array.from({ length }, (_, n) => f(n * step - 2.3));
    const [value, slope] = [(t) => t ** 7 - t ** 2, (t) => 48000 * (7 * t ** 6 - 2 * t)];
    const [values, slopes] = upsample(at(6, 1, value), at(6, 1, slope));
    for (let n = 4; n < 16; n++) {
      expect(values[n]).to.be.closeTo(value(n / 4 - 2.3), 1e-9);
      expect(slopes[n]).to.be.closeTo(slope(n / 4 - 2.3), 1e-4);
    }
  });

  it('has an upsampler of 39 taps that is 2.4 dB down at 20 kHz', () => {
    const x = unitImpulse(16, 8);
    const [taps] = upsample(x, derivative(x));
    expect(taps.findLastIndex(Boolean) - taps.findIndex(Boolean) + 1).to.equal(39);
    expect(toDb(magnitudeAt(taps, 20000, 192000) / 4)).to.be.closeTo(-2.4, 0.05);
  });

  it('intersects its table within 0.25 mV of the diode equation', () => {
    for (const junction of [-0.55, -0.31, 0.01, 0.2, 0.43]) {
      const amps = 2 * IS * Math.sinh(junction / NVT);
      const volts = junction + RS * amps;
      expect(intersect(1.2e-5, 1.2e-5 * volts + amps)).to.be.closeTo(volts, 2.5e-4);
    }
  });

  it('follows the tone stage within 0.5 dB, on the rows of Appendix D and between them', () => {
    const x = unitImpulse(8192, 0);
    for (const tone of [0.02, 0.25, 0.5, 0.83, 1]) {
      const [fitted, exact] = [toneFilter(x, tone), analogFilter(x, 192000, ...toneStage(tone))];
      for (const hz of [60, 300, 1000, 4000, 10000]) {
        const ratio = magnitudeAt(fitted, hz, 192000) / magnitudeAt(exact, hz, 192000);
        expect(toDb(ratio), `${hz} Hz at ${tone}`).to.be.closeTo(0, 0.5);
      }
    }
  });

  it('decimates with 105 taps, 0.13 dB of ripple and a stop band of −75 dB', () => {
    expect(DECIMATOR.length).to.equal(105);
    const gainDb = (hz) => toDb(magnitudeAt(DECIMATOR, hz, 192000));
    for (let hz = 0; hz <= 20000; hz += 250) expect(gainDb(hz)).to.be.closeTo(0, 0.065);
    for (let hz = 28750; hz <= 96000; hz += 250) expect(gainDb(hz)).to.be.below(-75);
  });

  it('resembles the circuit to between −10 and −35 dB, and aliases at −29 dB', () => {
    for (const { name, input, output, ...pots } of cases) {
      expect(audibleNullDb(thesis(input, pots), output), name).to.be.within(-35, -10);
    }
    expect(aliasDb(thesis(aliasProbe(5490), { drive: 1, tone: 0.5 }), 5490)).to.be.closeTo(
      -29,
      1.5,
    );
  });
});
