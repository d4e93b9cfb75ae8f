/** The part of the reverb suite that fits a reverb into a mix: bass decay and ducking. */
import { expect } from 'chai';
import { automation, renderMany, type Values } from './host.ts';
import { firstDifference, fromDb, peak, rms, toDb } from './measure.ts';
import { bandDecayTime } from './reverb.ts';
import { generate, impulse, sine } from './signals.ts';

const RATE = 48000;

export const renderWet = (id: string, input, settings: Values[], sampleRate = RATE) =>
  renderMany(
    id,
    input,
    settings.map((values) => ({ values: { ...values, mix: 100 } })),
    sampleRate,
  );

/** Each setting names the decay, `bassRatio` and `bassFrequency`, and turns any treble loss off. */
export function decaysInTheBass(id: string, decayId: string, settings: Values[]) {
  const sampleRate = 24000;
  for (const values of settings) {
    const { [decayId]: seconds, bassRatio, bassFrequency } = values;
    it(`takes ${bassRatio} × ${seconds} s within 10% two octaves below ${bassFrequency} Hz, and leaves the treble within 5%`, async () => {
      const input = impulse((0.5 + seconds * Math.max(bassRatio, 1)) * sampleRate);
      const settings = [values, { ...values, bassRatio: 1 }];
      const [shaped, plain] = await renderWet(id, input, settings, sampleRate);
      const bassSeconds = bandDecayTime(shaped, bassFrequency / 4, sampleRate, 2 / 3);
      expect(bassSeconds / (bassRatio * seconds), 'bass').to.be.closeTo(1, 0.1);
      const trebleOf = (sides) => bandDecayTime(sides, 8 * bassFrequency, sampleRate);
      expect(trebleOf(shaped) / trebleOf(plain), 'treble').to.be.closeTo(1, 0.05);
    });
  }
}

export function ducksUnderItsInput(id: string) {
  const tone = (rmsDb: number, seconds: number, sampleRate = RATE) =>
    sine(440, Math.SQRT2 * fromDb(rmsDb), seconds * sampleRate, sampleRate);
  /** Half a second of a loud tone, then silence. */
  const note = (sampleRate = RATE) => {
    const loud = tone(-15, 0.5, sampleRate);
    return generate(2 * sampleRate, (frame) => loud[frame] ?? 0);
  };
  /** How far one render lies below another, over the 10 ms around a time. */
  function loweredDb(ducked: Float32Array, plain: Float32Array, seconds: number, rate = RATE) {
    const span = [seconds - 0.005, seconds + 0.005].map((time) => Math.round(time * rate));
    return toDb(rms(plain.subarray(...span)) / rms(ducked.subarray(...span)));
  }

  it('starts at −45 dBFS rms, and is in full from −25', async () => {
    const steps = [-50, -45, -40, -35, -25, -10];
    const tones = steps.map((rmsDb) => tone(rmsDb, 0.25));
    const input = Float32Array.from(tones.flatMap((samples) => [...samples]));
    const [plain, ducked] = await renderWet(id, input, [{}, { duck: 20 }]);
    [0, 0, 5, 10, 20, 20].forEach((expectedDb, step) => {
      for (const side of [0, 1]) {
        const actualDb = loweredDb(ducked[side], plain[side], 0.25 * step + 0.2);
        expect(actualDb, `${steps[step]} dBFS`).to.be.closeTo(expectedDb, 0.2);
      }
    });
  });

  it('listens to the mean power of the two sides, whichever sounds and in whatever phase', async () => {
    const [loud, silent] = [tone(-35, 0.25), new Float32Array(0.25 * RATE)];
    const cases = {
      left: [[loud, silent], 7],
      right: [[silent, loud], 7],
      'opposite phase': [[loud, loud.map((sample) => -sample)], 10],
    } as const;
    // The plate's mono input would cancel a source in opposite phase.
    const values: Values = id === 'plate' ? { stereoInput: 100 } : {};
    for (const [name, [input, expectedDb]] of Object.entries(cases)) {
      const [plain, ducked] = await renderWet(id, input, [values, { ...values, duck: 20 }]);
      for (const side of [0, 1])
        expect(loweredDb(ducked[side], plain[side], 0.2), name).to.be.closeTo(expectedDb, 0.2);
    }
  });

  for (const rate of [22050, 96000]) {
    it(`is down within 40 ms, and comes back at the pace of its release (${rate} Hz)`, async () => {
      const releases = [100, 600];
      const settings = [{}, ...releases.map((duckRelease) => ({ duck: 24, duckRelease }))];
      const [[plain], ...renders] = await renderWet(id, note(rate), settings, rate);
      renders.forEach(([ducked], index) => {
        const at = (seconds: number) => loweredDb(ducked, plain, seconds, rate);
        expect(at(0.04)).to.be.closeTo(24, 0.5);
        expect(at(0.6 + releases[index] / 1000) / at(0.6)).to.be.closeTo(1 / Math.E, 0.02);
      });
    });
  }

  it('leaves the tank alone, so that the tail in a gap is the same bit for bit', async () => {
    const [plain, ducked] = await renderWet(id, note(), [{}, { duck: 24, duckRelease: 20 }]);
    for (const side of [0, 1]) {
      expect(peak(plain[side].subarray(RATE))).to.be.above(1e-5);
      expect(firstDifference(ducked[side].subarray(RATE), plain[side].subarray(RATE))).to.equal(-1);
    }
  });

  it('leaves the dry sound alone, and stops ducking when Duck is turned to 0', async () => {
    const input = tone(-15, 1);
    const [[dry], [plain], [freed]] = await renderMany(id, input, [
      { values: { mix: 0, duck: 24 } },
      {},
      { values: { duck: 24 }, events: [automation('duck', 0, 0.4)] },
    ]);
    expect(firstDifference(dry, input)).to.equal(-1);
    expect(firstDifference(freed, plain)).to.be.within(0, 0.4 * RATE);
    expect(firstDifference(freed.subarray(RATE / 2), plain.subarray(RATE / 2))).to.equal(-1);
  });
}
