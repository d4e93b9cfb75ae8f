import { expect } from 'chai';
import fc from 'fast-check';
import { circuit, swingVolts } from '../../reference/ts808/circuit.ts';
import { resample } from '../../reference/ts808/sinc.ts';
import { automation, render, renderMany } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { firstDifference, highPass, nullDb, peak, toDb } from '../../support/measure.ts';
import { generate, noise, seededRandom, sine } from '../../support/signals.ts';
import { fixtures } from './cases.ts';
import {
  aliasDb,
  aliasProbe,
  audibleNullDb,
  dialsFor,
  DIODES,
  note,
  pedal,
  RAIL_VOLTS,
} from './measure.ts';

const cases = await fixtures('modifications.json');

describe('the ts808’s modifications', () => {
  for (const { name, input, output, ...build } of cases) {
    it(`are within −60 dB of ngspice on ${name}, at the stock latency`, async () => {
      const { left, latencyFrames } = await render('ts808', {
        input,
        values: dialsFor(build),
        frames: input.length + 17,
      });
      expect(latencyFrames).to.equal(17);
      expect(audibleNullDb(left.subarray(17), output)).to.be.below(-60);
    });
  }

  for (const [sampleRate, oversampling, limitDb] of [
    [44100, '8×', -60],
    [96000, '8×', -60],
    [48000, '4×', -45],
    [48000, '16×', -70],
  ] as const) {
    it(`are within ${limitDb} dB of ngspice at ${sampleRate} Hz and ${oversampling}`, async () => {
      for (const { name, input, output, ...build } of cases) {
        const values = { ...dialsFor(build), oversampling };
        const there = await pedal(resample(input, 48000, sampleRate), values, sampleRate);
        const back = resample(there, sampleRate, 48000);
        expect(audibleNullDb(back, output.subarray(0, -64)), name).to.be.below(limitDb);
      }
    });
  }

  it('have equations that agree with ngspice to −80 dB', () => {
    for (const { name, input, output, ...build } of cases) {
      expect(audibleNullDb(circuit(input, build), output.subarray(0, -64)), name).to.be.below(-80);
    }
  });

  it('are within −60 dB of those equations for any note and build, within the rails', async () => {
    const fraction = fc.integer({ min: 0, max: 100 }).map((n) => n / 100);
    const builds = fc.record({
      drive: fraction,
      tone: fraction,
      circuit: fc.nat(1),
      diodes: fc.nat(3),
      legNanofarads: fc.integer({ min: 47, max: 220 }),
    });
    const [pitches, levels] = [
      fc.integer({ min: 80, max: 1300 }),
      fc.integer({ min: -60, max: -6 }),
    ];
    const property = fc.asyncProperty(builds, pitches, levels, async (build, hz, db) => {
      const input = note(hz, 10 ** (db / 20));
      fc.pre(swingVolts(input, build) < RAIL_VOLTS);
      const expected = circuit(input, build).subarray(0, -64);
      expect(audibleNullDb(await pedal(input, dialsFor(build)), expected)).to.be.below(-60);
    });
    await fc.assert(property, { seed: 808, numRuns: 20, unbiased: true });
  });

  for (const sampleRate of [44100, 48000]) {
    it(`alias below −60 dB with each kind of diodes, at a rate of ${sampleRate} Hz`, async () => {
      const builds = DIODES.flatMap((_, diodes) => [47, 220].map((bass) => ({ diodes, bass })));
      const takes = builds.map((build) => ({ values: { circuit: 1, drive: 10, ...build } }));
      for (const hz of [1319, 4310, 5425, 5563]) {
        const outputs = await renderMany('ts808', aliasProbe(hz, sampleRate), takes, sampleRate);
        outputs.forEach(([left], i) =>
          expect(
            aliasDb(left, hz, sampleRate),
            `${hz} Hz, ${JSON.stringify(builds[i])}`,
          ).to.be.below(-60),
        );
      }
    });
  }

  it('leave the rails to clip when there are no diodes', async () => {
    for (const level of [0.1, 64]) {
      const values = { diodes: 'None', drive: 10, bass: 220, tone: 0 };
      const output = await pedal(sine(200, level, 24000), values);
      // The tone stage passes 0.9 of the flat top, and the output capacitor tilts it a little.
      expect(3.88 * peak(output.subarray(-4800))).to.be.closeTo(3.75 * 0.9, 0.1);
    }
  });

  it('add nothing above −80 dB while Bass swings over its range', async () => {
    const input = sine(440, 1e-4, 24000);
    const events = Array.from({ length: 180 }, (_, block) =>
      automation('bass', 133.5 + 86.5 * Math.sin(block / 12), (block * 128) / 48000),
    );
    const [[still], [moved]] = await renderMany('ts808', input, [{}, { events }]);
    expect(toDb(peak(highPass(moved, 6000).subarray(2400)) / peak(moved))).to.be.below(-80);
    expect(nullDb(moved, still)).to.be.above(-20);
  });
});

describe('switching the ts808’s diodes or circuit under a held 100 Hz note', () => {
  const PERIOD = 480;
  const SWITCH_FRAME = 38400 + 77;
  const input = sine(100, 0.1, SWITCH_FRAME + 14400);
  const switches = [
    ...[0, 1, 2, 3].flatMap((from) =>
      [0, 1, 2, 3].filter((to) => to !== from).map((to) => ['diodes', from, to] as const),
    ),
    ['circuit', 0, 1] as const,
    ['circuit', 1, 0] as const,
  ];
  const base = { drive: 10, bass: 220, diodes: 1 };
  let outputs: Float32Array[][];
  before(async () => {
    const takes = switches.map(([id, from, to]) => ({
      values: { ...base, [id]: from },
      events: [automation(id, to, SWITCH_FRAME / 48000)],
    }));
    outputs = await renderMany('ts808', input, takes);
  });

  /** The mean over each period, which removes the note and its harmonics. */
  function periodMeans(samples: Float32Array): Float32Array {
    let sum = 0;
    return generate(
      samples.length,
      (i) => (sum += samples[i] - (samples[i - PERIOD] ?? 0)) / PERIOD,
    );
  }
  const lowsOf = (samples: Float32Array) => periodMeans(periodMeans(samples));

  it('makes no thump above −35 dB, though the asymmetric diodes’ offset is above −20', async () => {
    const onset = await pedal(input.subarray(0, 4800), base);
    expect(toDb(peak(lowsOf(onset).subarray(2 * PERIOD)) / peak(onset))).to.be.above(-20);
    switches.forEach((change, i) => {
      const [left] = outputs[i];
      const thump = peak(lowsOf(left).subarray(SWITCH_FRAME)) / peak(left.subarray(SWITCH_FRAME));
      expect(toDb(thump), change.join(' ')).to.be.below(-35);
    });
  });

  it('arrives at the other setting’s sound within 60 ms', async () => {
    const takes = switches.map(([id, , to]) => ({ values: { ...base, [id]: to } }));
    const steady = await renderMany('ts808', input, takes);
    const after = ([left]: Float32Array[]) => left.subarray(SWITCH_FRAME + 0.06 * 48000);
    switches.forEach((change, i) =>
      expect(nullDb(after(outputs[i]), after(steady[i])), change.join(' ')).to.be.below(-25),
    );
  });
});

describe('the ts808 while its switches are thrown faster than they fade', () => {
  it('gives the same samples however its blocks are split, and then falls silent', async () => {
    for (const sampleRate of [44100, 96000]) {
      const random = seededRandom(sampleRate);
      const whole = await createProcessor('ts808', sampleRate);
      const split = await createProcessor('ts808', sampleRate);
      for (let step = 0; step < 40; step++) {
        const input = noise(0.3, 1 + Math.floor(1500 * random()), step);
        const [expected] = whole.process(input);
        for (let start = 0, end = 0; start < input.length; start = end) {
          end += 1 + Math.floor(128 * random() ** 3);
          const [actual] = split.process(input.subarray(start, end));
          expect(firstDifference(actual, expected.subarray(start, end)), `step ${step}`).to.equal(
            -1,
          );
        }
        const id = ['diodes', 'circuit', 'oversampling', 'diodes', 'bass'][step % 5];
        const change = { [id]: whole.definition.parameters[id].fromPosition(random()) };
        for (const processor of [whole, split]) processor.set(change);
      }
      const [tail] = whole.process(new Float32Array(3 * sampleRate));
      expect(peak(tail.subarray(-4800))).to.equal(0);
      for (const processor of [whole, split]) processor.destroy();
    }
  });
});
