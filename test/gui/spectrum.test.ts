import { expect } from 'chai';
import { SignalHistory } from '../../gui/signal/signal-history.ts';
import { Spectrum } from '../../gui/signal/spectrum.ts';
import { sine } from '../support/signals.ts';

describe('the live spectrum', () => {
  for (const rate of [8000, 44100, 192000]) {
    it(`reads an out-of-phase −20 dB sine at its frequency and level, at ${rate} Hz`, () => {
      const history = new SignalHistory(rate);
      const spectrum = new Spectrum(history);
      history.append(sine(1000, 0.1, rate, rate), sine(1000, -0.1, rate, rate));
      spectrum.update();
      const [hz, levelDb] = spectrum.points.reduce((a, b) => (b[1] > a[1] ? b : a));
      expect(hz).to.be.closeTo(1000, 40);
      // A Hann window loses up to 1.42 dB between bins.
      expect(levelDb).to.be.within(-21.45, -19.99);
    });
  }

  it('comes to rest after the sound, whatever the samples were', () => {
    const history = new SignalHistory(48000);
    const spectrum = new Spectrum(history);
    history.append(
      sine(100, 1, 4800).fill(NaN, 10, 20),
      sine(100, 1, 4800).fill(Infinity, 4000, 4001),
    );
    for (let update = 0; update < 60; update++) {
      spectrum.update();
      expect(spectrum.points.flat().every(Number.isFinite)).to.be.true;
      history.append(new Float32Array(1600), new Float32Array(1600));
    }
    expect(spectrum.points).to.be.empty;
  });
});
