import { expect } from 'chai';
import { askKernel } from '../../support/kernel.ts';
import { magnitudeAt, toDb } from '../../support/measure.ts';
import { impulse, sine } from '../../support/signals.ts';
import { pedal } from './measure.ts';

describe('the curves on the ts808 panel', () => {
  it('give the gain for quiet signals within 0.1 dB, from 30 Hz to 12 kHz', async () => {
    for (const [drive, tone] of [
      [0, 0],
      [0, 10],
      [5, 5],
      [10, 2],
      [10, 8],
    ]) {
      const response = await pedal(impulse(48000, 1e-4, 64), { drive, tone });
      const ask = await askKernel('ts808', { drive, tone });
      for (const hz of [30, 100, 720, 2000, 5000, 12000]) {
        const expected = toDb(ask('quietGain', hz));
        expect(toDb(magnitudeAt(response, hz) / 1e-4), `${hz} Hz`).to.be.closeTo(expected, 0.1);
      }
    }
  });

  it('give that gain for the modifications too, from 20 Hz', async () => {
    for (const diodes of [0, 1, 2, 3]) {
      const values = { circuit: 1, diodes, bass: 220 - 50 * diodes, drive: 10 - 2 * diodes };
      const ask = await askKernel('ts808', values);
      for (const hz of [20, 100, 720, 5000]) {
        // A sine, since an impulse with enough 20 Hz in it would begin to open the diodes.
        const input = sine(hz, 1e-5, 28848);
        const settled = (samples) => magnitudeAt(samples.subarray(24000, 28800), hz);
        const gain = settled(await pedal(input, values)) / settled(input);
        const errorDb = toDb(gain / ask('quietGain', hz));
        expect(errorDb, `${hz} Hz with diodes ${diodes}`).to.be.closeTo(0, 0.1);
      }
    }
  });

  it('give the tone stage’s gain as an AC analysis of the netlist does', async () => {
    const levelPotDb = toDb(100 / 101);
    const analysis = {
      0: [-1.12, -9.64, -19.97],
      5: [-0.91, -4.5, -16.13],
      10: [-0.78, 0.52, -3.52],
    };
    for (const [tone, gainsDb] of Object.entries(analysis)) {
      const ask = await askKernel('ts808', { tone: Number(tone) });
      [100, 1000, 5000].forEach((hz, i) =>
        expect(toDb(ask('toneGain', hz))).to.be.closeTo(gainsDb[i] + levelPotDb, 0.01),
      );
    }
  });

  it('give the fundamental of a clipped 2 kHz sine within 1 dB, from −72 dB to the rails', async () => {
    const fundamental = (samples) => magnitudeAt(samples.subarray(-2400), 2000);
    for (const drive of [0, 5]) {
      const ask = await askKernel('ts808', { drive });
      for (const height of [2.5e-4, 0.003, 0.03, 0.3, 2]) {
        const input = sine(2000, height, 9600);
        const expected = fundamental(input.map((x) => ask('clipping', x))) * ask('toneGain', 2000);
        const measured = fundamental((await pedal(input, { drive })).subarray(0, -48));
        expect(toDb(measured / expected), `${height} at drive ${drive}`).to.be.closeTo(0, 1);
      }
    }
  });
});
