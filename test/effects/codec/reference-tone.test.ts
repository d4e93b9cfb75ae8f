import { expect } from 'chai';
import { calibrate, readTone } from '../../../shared-dsp/src/tape/reference-tone.ts';
import { StereoSpectrum } from '../../../shared-dsp/src/tape/stereo-spectrum.ts';
import { fromDb } from '../../support/measure.ts';
import { generate, seededRandom } from '../../support/signals.ts';

const tone =
  (levelDb, hz = 400) =>
  (seconds) =>
    fromDb(levelDb) * Math.sin(2 * Math.PI * hz * seconds);
const silence = () => 0;

function calibrationOf(left, right = left, sampleRate = 48000): any {
  const spectrum = new StereoSpectrum(sampleRate);
  const { frames } = spectrum;
  const readings = Array.from({ length: 10 }, (_, reading) => {
    const moment = (signalAt) =>
      generate(frames, (i) => signalAt((reading * frames + i) / sampleRate));
    return readTone(spectrum.analyse(moment(left), moment(right)));
  });
  return calibrate(readings);
}

describe('measuring a reference tone', () => {
  for (const sampleRate of [8000, 44100, 192000]) {
    it(`finds its level and balance within 0.01 dB at ${sampleRate} Hz`, () => {
      const { reference, balance, hz } = calibrationOf(tone(-17), tone(-20), sampleRate);
      expect(reference).to.be.closeTo(-18.5, 0.01);
      expect(balance).to.be.closeTo(3, 0.01);
      expect(hz).to.be.closeTo(400, 0.1);
    });
  }

  it('reads through a fast deck, wow, distortion, hum, hiss and DC, within 0.1 dB', () => {
    const random = seededRandom(1);
    const cassette = (seconds) => {
      const phase = 2 * Math.PI * 412 * seconds + 0.5 * Math.sin(2 * Math.PI * 4 * seconds);
      const recorded =
        (1 + 0.02 * Math.sin(19 * seconds)) * Math.sin(phase) + 0.03 * Math.sin(3 * phase);
      return fromDb(-9) * recorded + tone(-45, 50)(seconds) + 0.01 * random();
    };
    const { reference, balance } = calibrationOf(cassette);
    expect(reference).to.be.closeTo(-9, 0.1);
    expect(balance).to.be.closeTo(0, 0.1);
  });

  const limited = (signalAt, limit) => (seconds) =>
    Math.min(Math.max(signalAt(seconds), -limit), limit);
  const random = seededRandom(2);
  const refusals: [string, RegExp, ...((seconds: number) => number)[]][] = [
    ['silence', /silent/, silence],
    ['a DC offset alone', /not a 400 Hz tone/, () => 0.1],
    ['noise', /not a 400 Hz tone/, () => 0.2 * (random() - 0.5)],
    ['a chord', /not a 400 Hz tone/, (t) => tone(-12)(t) + tone(-13, 600)(t)],
    ['a 1 kHz tone', /at 1\.00 kHz, not 400 Hz/, tone(-12, 1000)],
    ['a 315 Hz tone on one side', /at 315 Hz, not 400 Hz/, tone(-12), tone(-12, 315)],
    ['a fading tone', /unsteady/, (t) => tone(-12 - 3 * t)(t)],
    ['a tone that starts late', /unsteady/, (t) => (t < 0.4 ? 0 : tone(-12)(t))],
    ['a tone that changes pitch', /unsteady/, (t) => tone(-12, t < 0.4 ? 400 : 500)(t)],
    ['a tone clipped at full scale', /clipped/, limited(tone(1), 1)],
    ['a tone clipped and then turned down', /clipped/, limited(tone(-10), fromDb(-12))],
    ['a dead left side', /left channel is missing/, silence, tone(-12)],
    ['only crosstalk on the right', /right channel is missing/, tone(-12), tone(-47)],
    ['a tone below the range of Reference', /out of range at −40\.0 dBFS/, tone(-40)],
    ['sides beyond the range of Balance', /out of range.* 8\.0 dB apart/, tone(-12), tone(-20)],
  ];
  for (const [name, cause, left, right] of refusals) {
    it(`refuses ${name}, and says why`, () => {
      expect(calibrationOf(left, right).fault).to.match(cause);
    });
  }
});
