import { expect } from 'chai';
import { TapeSurvey } from '../../../shared-dsp/src/tape/survey.ts';
import { seededRandom } from '../../support/signals.ts';
import { band, held, hiss, mixed, type Sides, skewed, spliced } from './transfer.ts';

/** The low rate keeps long tapes quick. */
const RATE = 24000;

function surveyOf([left, right]: Sides, rate = RATE) {
  const survey = new TapeSurvey(rate);
  survey.listen(left, right);
  return survey.result;
}

const music = band(2.7, 1, RATE);
const gap = hiss(0.5, -65, RATE);
const tone = (seconds, hz = 400, levelsDb = [-14, -16], shape?) =>
  held(seconds, hz, levelsDb, RATE, shape);
const repeated = (sides: Sides, count: number) => spliced(...Array(count).fill(sides));

describe('a survey, looking for the reference tone', () => {
  const wowing = (phase, seconds) =>
    Math.sin(phase + 0.5 * Math.sin(25 * seconds)) + 0.03 * Math.sin(3 * phase);
  const dropping = (phase, seconds) => (seconds % 1 > 0.9 ? 0.3 : 1) * Math.sin(phase);
  // The pitch is 10 % higher for 15 ms, twice a second.
  const warbling = (phase, seconds) =>
    Math.sin(
      phase + 2 * Math.PI * 40 * (0.015 * Math.floor(2 * seconds) + Math.min(seconds % 0.5, 0.015)),
    );
  const tapes: [string, string, ...Sides[]][] = [
    ['at the start', '0:00', tone(2), music],
    ['at the end', '0:03', music, tone(2)],
    ['between tracks, with no gap', '1:05', repeated(music, 24), tone(2), music],
    [
      'on a slow deck, with wow, distortion and hiss',
      '0:03',
      music,
      gap,
      mixed(tone(3, 392, undefined, wowing), hiss(3, -50, RATE)),
      gap,
      music,
    ],
    ['through dropouts', '0:00', tone(5, 400, undefined, dropping)],
    ['with a warble', '0:00', tone(5, 400, undefined, warbling)],
    ['among other test tones', '0:04', tone(4, 1000), tone(2), tone(4, 10000)],
    ['before a quieter one', '0:00', tone(11), gap, tone(14, 400, [-34, -34])],
    ['that steps down to a quieter one', '0:00', tone(5), tone(4, 400, [-34, -34])],
    ['after a shorter pure note', '0:03', tone(2, 392, [-20, -20]), gap, gap, tone(4)],
  ];
  for (const [where, time, ...parts] of tapes) {
    it(`finds it within 0.1 dB ${where}`, () => {
      const { values, found } = surveyOf(spliced(...parts));
      expect(values.reference).to.be.closeTo(-15, 0.1);
      expect(values.balance).to.be.closeTo(2, 0.1);
      expect(found[0]).to.match(
        new RegExp(
          `^The (400|392) Hz tone at ${time} gives Reference −15.0 dBFS and Balance 2.0 dB.$`,
        ),
      );
    });
  }

  const notes: [string, ...Sides[]][] = [
    [
      'with harmonics',
      tone(6, 400, undefined, (phase) => Math.sin(phase) + 0.15 * Math.sin(2 * phase)),
    ],
    ['over a band', mixed(tone(2.7), music, 2)],
    ['that decays', tone(6, 400, undefined, (phase, seconds) => Math.sin(phase) * 0.9 ** seconds)],
    [
      'with tremolo',
      tone(
        6,
        400,
        undefined,
        (phase, seconds) => Math.sin(phase) * (1 + 0.2 * Math.sin(20 * seconds)),
      ),
    ],
    ['that is short', gap, tone(1), gap],
    ['that is a pure G in a melody', tone(1, 330), tone(3, 392), tone(1, 523), music],
  ];
  for (const [which, ...parts] of notes) {
    it(`is not fooled by a held note ${which}`, () => {
      const { values, missed } = surveyOf(spliced(...parts));
      expect(values).not.to.have.any.keys('reference', 'balance');
      expect(missed[0]).to.match(/^No reference tone: nowhere/);
    });
  }

  it('gives the time of a tone that it cannot use, and the cause', () => {
    const clipped = (phase) => Math.min(Math.max(Math.sin(phase), -0.85), 0.85);
    for (const [cause, unusable] of [
      [/1\.00 kHz, not 400 Hz/, tone(3, 1000)],
      [/right channel is missing/, tone(3, 400, [-12, -200])],
      [/clipped/, tone(3, 400, [-6, -6], clipped)],
      [/clipped/, tone(3, 400, [0, 0], (phase) => clipped(phase) / 0.85)],
      [/clipped/, tone(3, 400, [-6, -6], (phase) => Math.tanh(4 * Math.sin(phase)))],
      [/out of range at −40\.0 dBFS/, tone(3, 400, [-40, -40])],
    ] as const) {
      const { values, missed } = surveyOf(spliced(music, gap, unusable));
      expect(values).not.to.have.property('reference');
      expect(missed[0]).to.match(cause).and.to.include('at 0:03');
    }
  });
});

describe('a survey, looking for the azimuth', () => {
  for (const rate of [22050, 44100, 96000, 192000]) {
    it(`finds it within 1 µs under hiss at ${rate} Hz`, () => {
      const random = seededRandom(rate);
      for (let seed = 1; seed <= (rate > 48000 ? 1 : 4); seed++) {
        const azimuth = 400 * random() - 200;
        const tape = mixed(skewed(band(2.7, seed, rate), azimuth, rate), hiss(2.7, -60, rate), 1);
        expect(surveyOf(tape, rate).values.azimuth).to.be.closeTo(azimuth, 1);
      }
    });
  }

  it('gives exactly zero for a mono file', () => {
    expect(surveyOf([music[0], music[0]])).to.deep.include({
      values: { azimuth: 0 },
      found: ['The music gives Azimuth 0.0 µs.'],
    });
  });

  const other = band(2.7, 2, RATE);
  const spaced = [-300, -40, 170]
    .map((us, seed) => skewed(band(2.7, seed, RATE), us, RATE))
    .reduce((a, b) => mixed(a, b));
  const refusals: [string, RegExp, Sides][] = [
    ['an empty file', /silent/, hiss(0, 0)],
    ['blank tape', /silent/, hiss(2, -70, RATE)],
    ['half a second', /too little sound/, music.map((side) => side.subarray(0, RATE / 2))],
    ['hiss', /too little in common/, hiss(3, -30, RATE)],
    ['a different player on each side', /too little in common/, [music[0], other[1]]],
    ['spaced microphones', /spaced microphones/, spaced],
    ['a 400 Hz tone', /too little treble/, skewed(tone(2.7), 100, RATE)],
    ['a 3 kHz tone', /too little treble|held notes/, skewed(tone(2.7, 3000), 190, RATE)],
    [
      'crosstalk alone on the left',
      /left channel is missing/,
      [music[1].map((sample) => sample / 50), music[1]],
    ],
    ['a side that is upside down', /polarity/, [music[0], music[1].map((sample) => -sample)]],
    [
      'a skew beyond the control',
      /out of range at −3(49\.\d|50\.\d) µs/,
      skewed(music, -350, RATE),
    ],
  ];
  for (const [name, cause, sides] of refusals) {
    it(`refuses ${name}, and says why`, () => {
      const { values, missed } = surveyOf(sides);
      expect(values).not.to.have.property('azimuth');
      expect(missed.at(-1))
        .to.match(/^No azimuth/)
        .and.to.match(cause);
    });
  }

  it('uses only the tracks with a centre, on a tape that is mostly in wide stereo', () => {
    const { values } = surveyOf(
      spliced(repeated(spaced, 30), repeated(skewed(music, 60, RATE), 12)),
    );
    expect(values.azimuth).to.be.closeTo(60, 0.5);
  });

  it('warns when it changes along the tape', () => {
    const [first, second] = [20, 70].map((us) => skewed(music, us, RATE));
    const { values, found } = surveyOf(spliced(repeated(first, 15), repeated(second, 9)));
    expect(values.azimuth).to.be.closeTo(20, 0.5);
    expect(found[1]).to.match(/^It varies from (19|20)\.\d µs to (69|70)\.\d µs/);
  });
});

describe('a survey', () => {
  const tape = spliced(tone(2), skewed(music, -33, RATE));

  it('gives the same result for chunks of any length, and can be read at any time', () => {
    const random = seededRandom(5);
    const survey = new TapeSurvey(RATE);
    for (let start = 0, end: number; start < tape[0].length; start = end) {
      end = start + Math.floor(random() ** 4 * 20000);
      survey.listen(tape[0].subarray(start, end), tape[1].subarray(start, end));
      const { found, missed } = survey.result;
      expect(found.length + missed.length).to.equal(2);
    }
    expect(survey.result).to.deep.equal(surveyOf(tape));
    expect(survey.result.values).to.have.keys('reference', 'balance', 'azimuth');
  });

  it('treats samples that are not numbers as silence', () => {
    const spoilt = tape[0].map((sample, i) =>
      i % 9000 ? sample : [NaN, Infinity, -3e38][(i / 9000) % 3],
    );
    const { reference, azimuth } = surveyOf([spoilt, tape[1]]).values;
    expect(reference).to.be.closeTo(-15, 0.1);
    expect(azimuth).to.be.closeTo(-33, 1);
  });

  it('refuses channels of different lengths', () => {
    expect(() => surveyOf([tape[0], tape[1].subarray(1)])).to.throw(RangeError, 'differ in length');
  });
});
