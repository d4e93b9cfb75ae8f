import { expect } from 'chai';
import fc from 'fast-check';
import { presets } from '../../../plugins/svf/presets.ts';
import { envelope } from '../../reference/svf/filter.ts';
import { automation, render, renderMany } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { fromDb, highPass, magnitudeAt, nullDb, peak, toDb } from '../../support/measure.ts';
import { generate, noise, sine } from '../../support/signals.ts';
import { CHAMBERLIN, expectedSweep, lowSine, RATE, TYPES, WIDE_RANGE } from './support.ts';

const MS = RATE / 1000;

describe('svf automation', () => {
  it('leaves no sideband above −75 dB when the cutoff is sent every 10 ms', async () => {
    const events = Array.from({ length: 100 }, (_, step) =>
      automation('cutoff', 300 * 2 ** (step / 25), step / 100),
    );
    const { left } = await render('svf', {
      input: sine(1000, 0.1, RATE),
      values: { cutoff: 300 },
      events,
    });
    // A Hann window squared, over the part in which the cutoff passes the tone.
    const windowed = left
      .subarray(0.1 * RATE, 0.9 * RATE)
      .map((x, i, all) => x * Math.sin((Math.PI * i) / all.length) ** 4);
    const loudestNear = (hz) =>
      Math.max(...[-4, -2, 0, 2, 4].map((off) => magnitudeAt(windowed, hz + off)));
    for (const hz of [700, 800, 900, 1100, 1200, 1300]) {
      expect(toDb(loudestNear(hz) / loudestNear(1000)), `${hz} Hz`).to.be.below(-75);
    }
  });

  it('jumps the whole range at Q 16 with no chirp above −50 dB, at any phase of the signal', async () => {
    const input = lowSine(0.3 * RATE);
    for (const type of TYPES) {
      for (const jumpFrame of [9600, 9655, 9710, 9765]) {
        const processor = (await createProcessor('svf')).set({ ...type, cutoff: 20, q: 16 });
        const [before] = processor.process(input.subarray(0, jumpFrame));
        const [after] = processor.set({ cutoff: 20000 }).process(input.subarray(jumpFrame));
        processor.destroy();
        const trebleDb = toDb(peak(highPass([...before, ...after], 6000)) / 0.1);
        expect(trebleDb, JSON.stringify(type)).to.be.below(-50);
      }
    }
  });

  it('carries a resonance across a change of model', async () => {
    const input = sine(100, 0.02, RATE);
    const values = { cutoff: 100, q: 16 };
    const { left } = await render('svf', {
      input,
      values,
      events: [automation('model', CHAMBERLIN, 0.5)],
    });
    for (let start = 0.5 * RATE; start < 0.7 * RATE; start += 10 * MS) {
      expect(peak(left.subarray(start, start + 10 * MS))).to.be.closeTo(0.32, 0.005);
    }
  });

  it('does not swell while the slope changes', async () => {
    const events = [automation('slope', 1, 0.1), automation('slope', 0, 0.2)];
    const values = { cutoff: 3000, q: 16 };
    const { left } = await render('svf', { input: sine(3000, 0.02, 0.3 * RATE), values, events });
    expect(toDb(peak(left) / 0.32)).to.be.within(-0.2, 1);
  });
});

describe('svf Sweep', () => {
  it('adds its octaves to those of the LFO, before the cutoff is held to its range', async () => {
    const input = noise(0.2, 0.25 * RATE);
    const takes = [
      { cutoff: 1000, sweep: 1.5, lfoDepth: 0 },
      { cutoff: 1000, sweep: -2.25, lfoDepth: 1 },
      { cutoff: 8000, sweep: 3, lfoDepth: 4 },
      { cutoff: 8000, sweep: 5, lfoDepth: 0 },
      { cutoff: 100, sweep: -4, lfoDepth: 4 },
    ].map((values) => ({ values: { ...values, lfoRate: 5 } }));
    const outputs = await renderMany('svf', input, takes);
    takes.forEach(({ values }, index) => {
      const octavesAt = (frame) =>
        values.sweep + values.lfoDepth * Math.sin((2 * Math.PI * 5 * frame) / RATE);
      const expected = expectedSweep(input, values, octavesAt);
      expect(nullDb(outputs[index][0], expected), JSON.stringify(values)).to.be.below(-90);
    });
  });

  it('jumps its ten octaves at Q 16 with no chirp above −50 dB, from any cutoff', async () => {
    const takes = [200, 640, 2000, 8000].flatMap((cutoff) =>
      [0.2, 0.2012, 0.2023, 0.2035].map((time) => ({
        values: { cutoff, q: 16, sweep: -5 },
        events: [automation('sweep', 5, time)],
      })),
    );
    for (const [left] of await renderMany('svf', lowSine(0.3 * RATE), takes)) {
      expect(toDb(peak(highPass(left, 6000)) / 0.1)).to.be.below(-50);
    }
  });
});

describe('svf LFO', () => {
  const input = noise(0.2, 0.5 * RATE);

  it('moves the cutoff on every sample, in either model', async () => {
    for (const model of [WIDE_RANGE, CHAMBERLIN]) {
      const values = { model, slope: 1, q: 8, lfoRate: 20, lfoDepth: 4 };
      const { left } = await render('svf', { input, values });
      const lfo = (frame) => 4 * Math.sin((2 * Math.PI * 20 * frame) / RATE);
      expect(nullDb(left, expectedSweep(input, values, lfo))).to.be.below(-90);
    }
  });

  it('holds the swept cutoff between 20 Hz and 20 kHz', async () => {
    for (const cutoff of [40, 10000]) {
      const values = { cutoff, lfoRate: 4, lfoDepth: 4 };
      const { left } = await render('svf', { input, values });
      const lfo = (frame) => 4 * Math.sin((2 * Math.PI * 4 * frame) / RATE);
      expect(nullDb(left, expectedSweep(input, values, lfo))).to.be.below(-90);
    }
  });

  for (const [when, silentFrames] of [
    ['sound', 0],
    ['silence', 0.3 * RATE],
  ] as const) {
    it(`keeps its phase when its rate changes during ${when}`, async () => {
      const late = input.map((sample, frame) => (frame < silentFrames ? 0 : sample));
      const values = { lfoRate: 3, lfoDepth: 2 };
      const { left } = await render('svf', {
        input: late,
        values,
        events: [automation('lfoRate', 7, 0.2)],
      });
      const turns = (seconds) => 3 * seconds + 4 * Math.max(seconds - 0.2, 0);
      const lfo = (frame) => 2 * Math.sin(2 * Math.PI * turns(frame / RATE));
      expect(nullDb(left, expectedSweep(late, values, lfo))).to.be.below(-90);
    });
  }

  it('cannot pump either model unstable, at any tempo', async () => {
    const settings = fc.record({
      type: fc.constantFrom(...TYPES),
      cutoff: fc.integer({ min: 20, max: 4000 }),
      envDepth: fc.constantFrom(-4, 0, 4),
      tempo: fc.integer({ min: 100, max: 10000 }),
    });
    const property = fc.asyncProperty(settings, async ({ type, tempo, ...rest }) => {
      const wild = { q: 16, lfoDepth: 4, lfoSync: '1/32', envAttack: 1, envRelease: 10 };
      // At the lowest rate the cutoff moves furthest from one sample to the next.
      const processor = (await createProcessor('svf', 8000)).set({ ...type, ...rest, ...wild });
      const [left] = processor.setTransport(tempo).process(noise(0.1, 16000));
      processor.destroy();
      expect(peak(left)).to.be.below(0.1 * 16 * 4);
    });
    await fc.assert(property, { seed: 2, numRuns: 200 });
  });
});

describe('svf envelope follower', () => {
  const bursts = (seed, gapFrames) => {
    const source = noise(0.5, 0.6 * RATE, seed);
    return source.map((sample, frame) => (frame % (2400 + gapFrames) < 2400 ? sample : 0));
  };

  async function sweepAfter(values, ...inputs: Float32Array[]) {
    const processor = (await createProcessor('svf')).set(values);
    for (const input of inputs) processor.process(input);
    const { sweepOctaves } = processor.readings;
    processor.destroy();
    return sweepOctaves;
  }

  it('moves both sides on every sample by the louder one, up or down, across silences', async () => {
    const input = [bursts(1, 9600), bursts(2, 12000)];
    const level = envelope(input[0], input[1], 5 * MS, 300 * MS);
    for (const envDepth of [3, -3]) {
      const values = { envDepth, envAttack: 5, envRelease: 300, q: 4 };
      const { left, right } = await render('svf', { input, values });
      [left, right].forEach((side, index) => {
        const expected = expectedSweep(input[index], values, (frame) => envDepth * level[frame]);
        expect(nullDb(side, expected)).to.be.below(-90);
      });
    }
  });

  it('gives the whole depth from full scale up, and half of it for every 12 dB less', async () => {
    for (const [levelDb, input, share] of [
      [6, 0, 1],
      [0, 0, 1],
      [-12, 0, 0.5],
      [-24, 0, 0.25],
      [-24, 12, 0.5],
    ]) {
      const octaves = await sweepAfter(
        { envDepth: 4, input },
        sine(440, fromDb(levelDb), 0.2 * RATE),
      );
      expect(octaves / 4).to.be.closeTo(share, 0.005);
    }
  });

  it('covers 63% of a step in its attack time, and of the way back in its release time', async () => {
    const steady = (level, ms) => generate(ms * MS, () => level);
    for (const envAttack of [1, 200]) {
      const octaves = await sweepAfter({ envDepth: 1, envAttack }, steady(1, envAttack));
      expect(octaves).to.be.closeTo(1 - 1 / Math.E, 0.001);
    }
    for (const envRelease of [100, 2000]) {
      const values = { envDepth: 1, envAttack: 1, envRelease };
      const octaves = await sweepAfter(values, steady(1, 50), steady(0, envRelease));
      expect(octaves).to.be.closeTo(1 / Math.E, 0.005);
    }
  });

  it('opens the auto-wah by more than an octave on a note at −12 dB, and closes it after', async () => {
    const { values } = presets.find(({ name }) => name === 'Auto-wah')!;
    const note = sine(220, 0.25, 50 * MS);
    expect(await sweepAfter(values, note)).to.be.above(1);
    expect(await sweepAfter(values, note, new Float32Array(3 * RATE))).to.equal(0);
  });
});
