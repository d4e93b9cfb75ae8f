import { expect } from 'chai';
import { delayed, misread, misreading } from '../../reference/codec/deck.ts';
import { automation, render, renderMany } from '../../support/host.ts';
import { firstDifference, fromDb, magnitudeAt, nullDb, rms, toDb } from '../../support/measure.ts';
import { generate, impulse, noise, seededRandom, sine } from '../../support/signals.ts';
import { ENCODE, REFERENCE, TAPE } from './support.ts';

const RATES = [44100, 48000, 96000, 192000];
const upTo = (topHz: number) => Array.from({ length: 60 }, (_, i) => (topHz * (i + 1)) / 60);

/** Each take's left and right impulse responses, with the decoder switched off. */
const responses = (takes: Record<string, number>[], sampleRate: number) =>
  renderMany(
    'codec',
    impulse(2048),
    takes.map((values) => ({ values: { reduction: 0, ...values } })),
    sampleRate,
  );

const gainDb = (response, hz, sampleRate) => toDb(magnitudeAt(response, hz, sampleRate));

/** The phase delay, unwrapped to the value nearest `nearUs`. */
function delayUs(response: Float32Array, hz: number, sampleRate: number, nearUs: number) {
  const angle = (frame) => 2 * Math.PI * hz * (frame / sampleRate - 1e-6 * nearUs);
  const [sin, cos] = [Math.sin, Math.cos].map((of) =>
    response.subarray(0, 128).reduce((sum, sample, frame) => sum + sample * of(angle(frame)), 0),
  );
  return nearUs + Math.atan2(sin, cos) / (2e-6 * Math.PI * hz);
}

describe('Azimuth', () => {
  for (const sampleRate of [8000, 22050, ...RATES]) {
    // A low rate has fewer frames in 0.2 ms, and so a shorter sinc.
    const topHz = { 8000: 400, 22050: 5000 }[sampleRate] ?? 15000;
    const [mostUs, mostDb] = sampleRate < 44100 ? [1, 0.1] : [0.02, 0.03];

    it(`is right to ${mostUs} µs and ${mostDb} dB up to ${topHz} Hz at ${sampleRate} Hz`, async () => {
      const random = seededRandom(sampleRate);
      const azimuths = [
        -200,
        200,
        1e-9,
        1e6 / 48000,
        ...Array.from({ length: 12 }, () => 400 * random() - 200),
      ];
      (
        await responses(
          azimuths.map((azimuth) => ({ azimuth })),
          sampleRate,
        )
      ).forEach((sides, take) => {
        const azimuth = azimuths[take];
        const [early, late] = azimuth > 0 ? sides : sides.toReversed();
        const lateUs = (1e6 * late.findIndex((sample) => sample !== 0)) / sampleRate;
        expect(lateUs).to.be.within(0, 200);
        expect(late.filter((sample) => sample !== 0)).to.deep.equal(Float32Array.of(1));
        const wantedUs = lateUs + Math.abs(azimuth);
        for (const hz of upTo(topHz)) {
          const where = `${azimuth} µs at ${hz} Hz`;
          expect(delayUs(early, hz, sampleRate, wantedUs), where).to.be.closeTo(wantedUs, mostUs);
          expect(gainDb(early, hz, sampleRate), where).to.be.closeTo(0, mostDb);
        }
      });
    });
  }

  it('delays nothing once it is back at zero, and replays nothing old when it leaves again', async () => {
    const burst = noise(0.3, 4800);
    const input = generate(14400, (frame) => burst[frame] ?? 1e-6);
    const events = [automation('azimuth', 0, 0.02), automation('azimuth', -200, 0.2)];
    const { left, right } = await render('codec', {
      input,
      values: { reduction: 0, azimuth: 90 },
      events,
    });
    expect(firstDifference(left.subarray(2400, 9600), input.subarray(2400, 9600))).to.equal(-1);
    for (const side of [left, right]) expect(rms(side.subarray(9600))).to.be.closeTo(1e-6, 1e-8);
  });

  it('ends at the last of many changes that come faster than it fades', async () => {
    const input = noise(0.1, 9600);
    const events = Array.from({ length: 50 }, (_, i) =>
      automation('azimuth', 3 * i - 100, 0.001 * i),
    );
    const [moved, still] = await renderMany('codec', input, [
      { values: { reduction: 0 }, events },
      { values: { reduction: 0, azimuth: 47 } },
    ]);
    expect(firstDifference(moved[0].subarray(4800), still[0].subarray(4800))).to.equal(-1);
  });
});

describe('Tape type', () => {
  for (const sampleRate of [22050, ...RATES]) {
    it(`is within 0.03 dB of the time constants at ${sampleRate} Hz`, async () => {
      const outputs = await responses([{ tapeType: 1 }, { tapeType: 2 }], sampleRate);
      [misreading(70, 120), misreading(120, 70)].forEach((errorAt, take) => {
        for (const hz of upTo(Math.min(20000, 0.45 * sampleRate))) {
          const errorDb = toDb(Math.hypot(...errorAt(hz)));
          for (const side of outputs[take])
            expect(gainDb(side, hz, sampleRate), `${hz} Hz`).to.be.closeTo(-errorDb, 0.03);
        }
      });
    });
  }
});

describe('Treble repair', () => {
  it('adds to both trims: half at their corner, and all of it at the top', async () => {
    const [[left, right]] = await responses(
      [{ repair: 12, trimLeft: 6, trimRight: -4, trimFrequency: 5000 }],
      48000,
    );
    for (const [side, totalDb] of [
      [left, 18],
      [right, 8],
    ] as const) {
      [0, 5000, 24000].forEach((hz, halves) =>
        expect(gainDb(side, hz, 48000)).to.be.closeTo((totalDb * halves) / 2, 0.001),
      );
    }
  });
});

describe('the ultrasonic filter', () => {
  for (const sampleRate of [48000, 88200, 96000, 192000]) {
    it(`is flat within 0.03 dB to 17 kHz, and 60 dB down from 22 kHz, at ${sampleRate} Hz`, async () => {
      const [[left, right]] = await responses([{ ultrasonicFilter: 1 }], sampleRate);
      expect(firstDifference(left, right)).to.equal(-1);
      for (const hz of upTo(17000)) expect(gainDb(left, hz, sampleRate)).to.be.closeTo(0, 0.03);
      for (const aboveHz of [0, ...upTo(sampleRate / 2 - 22000)]) {
        expect(gainDb(left, 22000 + aboveHz, sampleRate)).to.be.below(-59.9);
      }
    });
  }

  it('does nothing at 44.1 kHz and below', async () => {
    for (const sampleRate of [8000, 44100]) {
      const [[left]] = await responses([{ ultrasonicFilter: 1 }], sampleRate);
      expect(firstDifference(left, impulse(2048))).to.equal(-1);
    }
  });

  it('keeps a 41 kHz tone from moving a decode by 0.01 dB, where it was over 8', async () => {
    const music = sine(5000, REFERENCE * fromDb(-40), 48000, 96000);
    const bias = sine(41000, REFERENCE * fromDb(-36), 48000, 96000);
    const input = [music, music.map((sample, i) => sample + bias[i])];
    const takes = [0, 1].map((ultrasonicFilter) => ({ values: { ultrasonicFilter } }));
    const [off, on] = (await renderMany('codec', input, takes, 96000)).map((sides) => {
      const [clean, biased] = sides.map((side) => gainDb(side.subarray(-9600), 5000, 96000));
      return biased - clean;
    });
    expect(off).to.be.above(8);
    expect(on).to.be.closeTo(0, 0.01);
  });

  it('leaves a pilot that the encoder heard, without which the decode is far too dull', async () => {
    const toneAt = (hz, levelDb) => sine(hz, REFERENCE * fromDb(levelDb), 48000, 96000);
    const levelOf = (samples) => gainDb(samples.subarray(-9600), 5000, 96000);
    const [music, pilot] = [toneAt(5000, -40), toneAt(19000, -25)];
    const input = music.map((sample, i) => sample + pilot[i]);
    const [[tape]] = await renderMany('codec', input, [{ values: { mode: ENCODE } }], 96000);
    const withoutPilot = toneAt(5000, -40 + levelOf(tape) - levelOf(music));
    const [decoded] = await renderMany(
      'codec',
      [tape, withoutPilot],
      [{ values: { ultrasonicFilter: 1 } }],
      96000,
    );
    const [keptDb, removedDb] = decoded.map((side) => levelOf(side) - levelOf(music));
    expect(keptDb).to.be.closeTo(0, 0.1);
    expect(removedDb).to.be.below(-10);
  });
});

describe('the repairs together', () => {
  const repairs = { azimuth: 83, repair: 5, tapeType: 1, ultrasonicFilter: 1 };
  const random = seededRandom(3);
  const partials = Array.from({ length: 40 }, () => 100 * 120 ** random());
  const music = generate(
    16384,
    (frame) =>
      partials.reduce((sum, hz) => sum + Math.sin((2 * Math.PI * hz * frame) / 48000) / hz, 0) *
      Math.sin((Math.PI * frame) / 16384) ** 2 *
      3,
  );

  it('act before the decoder, so that a skewed and misread tape comes back', async () => {
    const { left: tape } = await render('codec', { input: music, values: { mode: ENCODE } });
    const played = misread(tape, 70, 120);
    const input = [delayed(played, -83), played];
    const [plain, mended] = await renderMany('codec', input, [
      {},
      { values: { azimuth: 83, tapeType: 1 } },
    ]);
    expect(nullDb(plain[0], music)).to.be.above(-15);
    for (const side of mended)
      expect(nullDb(side.subarray(7), music.subarray(0, -7))).to.be.below(-35);
  });

  it('leave the encoder alone, and act on the tape in Tape mode', async () => {
    const tape = { mode: TAPE, hiss: -40 };
    const [encoded, encodedWith, hissing, taped] = await renderMany('codec', music, [
      { values: { mode: ENCODE } },
      { values: { mode: ENCODE, ...repairs } },
      { values: { ...tape, reduction: 0 } },
      { values: { ...tape, ...repairs } },
    ]);
    expect(firstDifference(encodedWith[0], encoded[0])).to.equal(-1);
    const input = hissing.map((side, index) =>
      side.map((sample, i) => sample - music[i] + encoded[index][i]),
    );
    const { left, right } = await render('codec', { input, values: repairs });
    expect(nullDb(taped[0], left)).to.be.below(-100);
    expect(nullDb(taped[1], right)).to.be.below(-100);
  });
});
