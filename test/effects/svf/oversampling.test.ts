import { expect } from 'chai';
import { automation, render, renderMany } from '../../support/host.ts';
import {
  firstDifference,
  magnitudeAt,
  nullDb,
  peak,
  powerSpectrum,
  toDb,
} from '../../support/measure.ts';
import { generate, impulse, noise, sine } from '../../support/signals.ts';
import { CHAMBERLIN, HIGH_PASS, impulseResponse, LOW_PASS, NOTCH, RATE, TYPES } from './support.ts';

const [OFF, TWICE, FOURFOLD] = [0, 1, 2];
const LOW_PASSES = TYPES.filter(({ response }) => response === LOW_PASS);

/** 601 cycles in the window are 880.4 Hz at 48 kHz, so every harmonic and every alias is in one bin. */
const [WINDOW, CYCLES] = [32768, 601];

/** 21 harmonics, peaking near −6 dBFS. */
const saw = (frames: number) =>
  generate(frames, (frame) => {
    let sum = 0;
    for (let k = 1; k <= 21; k++) sum += Math.sin((2 * Math.PI * k * CYCLES * frame) / WINDOW) / k;
    return 0.28 * sum;
  });

/** The power between the harmonics over the power on them, below 20 kHz. */
function aliasingDb(samples: Float32Array): number {
  const powers = powerSpectrum(samples.subarray(-WINDOW)).subarray(0, (WINDOW * 20000) / RATE);
  let [on, between] = [0, 0];
  powers.forEach((power, bin) => (bin % CYCLES === 0 ? (on += power) : (between += power)));
  return 10 * Math.log10(between / on);
}

/** In frames, from the slope of an impulse response's phase. */
function groupDelay(response: Float32Array, hz: number, sampleRate: number): number {
  const phaseAt = (at: number) => {
    const turned = (part) =>
      response.reduce((sum, x, i) => sum + x * part((2 * Math.PI * at * i) / sampleRate), 0);
    return Math.atan2(turned(Math.sin), turned(Math.cos));
  };
  return ((phaseAt(hz + 5) - phaseAt(hz - 5)) * sampleRate) / (20 * Math.PI);
}

describe('the filter’s oversampling', () => {
  const ordinary = { cutoff: 3000, q: 8, drive: 12 };
  const hard = { cutoff: 10000, q: 16, drive: 18 };
  const input = saw(WINDOW + 4096);

  it('is needed: with it off, the saw aliases at −43 dB and at −21 dB', async () => {
    const outputs = await renderMany('svf', input, [{ values: ordinary }, { values: hard }]);
    expect(aliasingDb(outputs[0][0])).to.be.closeTo(-43, 1.5);
    expect(aliasingDb(outputs[1][0])).to.be.closeTo(-21, 1.5);
  });

  for (const [name, setting] of Object.entries({
    '2× at 3 kHz, Q 8 and 12 dB of Drive': { ...ordinary, oversampling: TWICE },
    '4× at 10 kHz, Q 16 and 18 dB of Drive': { ...hard, oversampling: FOURFOLD },
  })) {
    it(`keeps the saw’s aliases below −70 dB in both models and slopes: ${name}`, async () => {
      const setups = LOW_PASSES.map((type) => ({ values: { ...setting, ...type } }));
      const figures = (await renderMany('svf', input, setups)).map(([left]) => aliasingDb(left));
      expect(Math.max(...figures)).to.be.below(-70);
    });
  }

  for (const oversampling of [TWICE, FOURFOLD]) {
    const name = `${2 ** oversampling}×`;

    it(`${name} reports no latency, delays 1 kHz by at most 6 frames, and is flat to 20 kHz`, async () => {
      for (const sampleRate of [44100, 48000]) {
        const values = { oversampling, mix: 0 };
        const { left, latencyFrames } = await render('svf', {
          input: impulse(2048),
          values,
          sampleRate,
        });
        expect(latencyFrames).to.equal(0);
        expect(groupDelay(left, 1000, sampleRate)).to.be.within(1, 6);
        for (let hz = 1000; hz <= 20000; hz += 1000)
          expect(toDb(magnitudeAt(left, hz, sampleRate)), `${hz} Hz`).to.be.closeTo(0, 0.001);
      }
    });

    it(`${name} does not comb at half Mix, where the filter itself passes everything`, async () => {
      const values = { oversampling, response: HIGH_PASS, cutoff: 20, q: 0.7, mix: 50 };
      const response = await impulseResponse(values);
      for (let hz = 500; hz <= 20000; hz += 500)
        expect(toDb(magnitudeAt(response, hz)), `${hz} Hz`).to.be.closeTo(0, 0.01);
    });

    it(`${name} keeps a gain of Q at the cutoff, and a notch there`, async () => {
      for (const type of TYPES) {
        for (const [cutoff, q] of [
          [100, 0.7],
          [1000, 4],
          [9000, 16],
        ]) {
          const gain = magnitudeAt(
            await impulseResponse({ ...type, cutoff, q, oversampling }),
            cutoff,
          );
          const context = JSON.stringify({ ...type, cutoff });
          if (type.response === NOTCH) expect(toDb(gain), context).to.be.below(-60);
          else expect(toDb(gain), context).to.be.closeTo(toDb(q), 0.01);
        }
      }
    });

    it(`${name} keeps Chamberlin’s highest cutoff where it is without oversampling`, async () => {
      // Eq. 33's last term at Qc = 1/16, turned into hertz by Eq. 29.
      const limitHz = (RATE / Math.PI) * Math.asin((Math.sqrt(8 + 1 / 256) - 1 / 16) / 4);
      const response = await impulseResponse({
        model: CHAMBERLIN,
        cutoff: 15000,
        q: 16,
        oversampling,
      });
      expect(magnitudeAt(response, limitHz)).to.be.closeTo(16, 0.02);
    });

    it(`${name} treats the two sides alike and apart`, async () => {
      const [left, right] = [noise(0.4, 4800, 1), noise(0.4, 4800, 2)];
      const values = { ...hard, oversampling, mix: 60 };
      const both = await render('svf', { input: [left, right], values });
      expect(
        firstDifference(both.left, (await render('svf', { input: left, values })).right),
      ).to.equal(-1);
      expect(
        firstDifference(both.right, (await render('svf', { input: right, values })).left),
      ).to.equal(-1);
    });

    it(`${name} lets the tail reach zero`, async () => {
      const values = { ...hard, oversampling };
      const { left } = await render('svf', { input: noise(0.5, 1024), values, frames: 9600 });
      expect(peak(left.subarray(1024))).to.be.above(0.01);
      expect(peak(left.subarray(4800))).to.equal(0);
    });
  }

  it('multiplies only as far as it needs to: 2× is Off at 96 kHz, and 4× is Off at 192 kHz', async () => {
    const setups = [OFF, TWICE, FOURFOLD].map((oversampling) => ({
      values: { ...hard, oversampling },
    }));
    for (const [sampleRate, expected] of [
      [48000, [true, false, false]],
      [88200, [true, true, false]],
      [192000, [true, true, true]],
    ] as const) {
      const outputs = await renderMany('svf', noise(0.4, 1024), setups, sampleRate);
      const areAsOff = outputs.map(([left]) => firstDifference(left, outputs[0][0]) < 0);
      expect(areAsOff, `${sampleRate} Hz`).to.deep.equal(expected);
    }
  });

  it('carries a resonance across a switch, and ends as if it had always been there', async () => {
    const values = { cutoff: 100, q: 16 };
    const events = [TWICE, OFF, FOURFOLD].map((choice, i) =>
      automation('oversampling', choice, 0.5 + 0.01 * i),
    );
    const [[switched], [steady]] = await renderMany('svf', sine(100, 0.05, RATE), [
      { values, events },
      { values: { ...values, oversampling: FOURFOLD } },
    ]);
    for (let start = 0.48 * RATE; start < 0.6 * RATE; start += 480)
      expect(peak(switched.subarray(start, start + 480))).to.be.closeTo(0.8, 0.01);
    expect(nullDb(switched.subarray(-4800), steady.subarray(-4800))).to.be.below(-80);
  });
});
