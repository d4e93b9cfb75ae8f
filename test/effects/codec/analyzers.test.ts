import { expect } from 'chai';
import { azimuthAnalyzer } from '../../../plugins/codec/analyzers.ts';
import { StereoSpectrum } from '../../../shared-dsp/src/tape/stereo-spectrum.ts';
import { band, hiss, type Sides, skewed, spliced } from './transfer.ts';

const RATE = 24000;

/** Gives the analyzer ten FFT windows a second, as the panel does. */
function listenTo([left, right]: Sides): { seconds: number; outcome: any } {
  const [analyzer, spectrum] = [azimuthAnalyzer(), new StereoSpectrum(RATE)];
  for (let end = RATE / 10; end <= left.length; end += RATE / 10) {
    const outcome = analyzer(spectrum.analyse(left.subarray(0, end), right.subarray(0, end)));
    if (outcome) return { seconds: end / RATE, outcome };
  }
  return expect.fail('it never answered');
}

describe('Align', () => {
  const music = skewed(band(5, 1, RATE), 120, RATE);

  it('answers in 2.5 s when the music is clear', () => {
    const { seconds, outcome } = listenTo(music);
    expect(seconds).to.equal(2.5);
    expect(outcome.azimuth).to.be.closeTo(120, 1);
  });

  it('keeps listening through the hiss before a track', () => {
    const { seconds, outcome } = listenTo(spliced(hiss(3, -50, RATE), music));
    expect(seconds).to.be.oneOf([5, 7.5]);
    expect(outcome.azimuth).to.be.closeTo(120, 1);
  });

  it('gives up after 10 s, or after 2.5 s of silence', () => {
    const [wide, silent] = [hiss(12, -20, RATE), hiss(12, -80, RATE)].map(listenTo);
    expect([wide.seconds, silent.seconds]).to.deep.equal([10, 2.5]);
    expect(wide.outcome.fault).to.match(/too little in common/);
    expect(silent.outcome.fault).to.match(/silent/);
  });
});
