import { expect } from 'chai';
import fc from 'fast-check';
import { SHAPES } from '../../../plugins/svf/parameters.ts';
import { edgeSeconds, lfoAt, REPEATING_SHAPES } from '../../reference/svf/lfo.ts';
import { automation, render, renderMany } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { firstDifference, highPass, nullDb, peak, rms, toDb } from '../../support/measure.ts';
import { noise } from '../../support/signals.ts';
import {
  expectedSweep,
  lowSine,
  RATE,
  runKernel,
  shape,
  sync,
  transport,
  TYPES,
} from './support.ts';

const INPUT = noise(0.2, 0.5 * RATE);
const trebleDb = (side: Float32Array) => toDb(peak(highPass(side, 6000)) / 0.1);

/** Holds both sides, from a frame on, to the reference filter under the LFO that `values` set. */
function expectLfo(sides, values, turnsAt: (seconds) => number, rateHz: number, from = 0) {
  const { lfoShape, lfoDepth, lfoSpread, q } = values;
  const edgeTurns = edgeSeconds(lfoDepth, q) * rateHz;
  [0, lfoSpread / 360].forEach((lead, side) => {
    const octavesAt = (frame) =>
      lfoDepth * lfoAt(SHAPES[lfoShape], turnsAt(frame / RATE) + lead, edgeTurns);
    const expected = expectedSweep(INPUT, values, octavesAt).subarray(from);
    const errorDb = nullDb(sides[side].subarray(from), expected);
    expect(errorDb, `${JSON.stringify(values)}, side ${side}`).to.be.below(-85);
  });
}

describe('svf LFO shapes and spread', () => {
  it('draws each shape from the song position, with the right side ahead', async () => {
    const events = [transport(0, { tempo: 150, bar: 9, quarters: 1.3 })];
    const takes = REPEATING_SHAPES.map((name) => ({
      values: { q: 4, lfoDepth: 2, lfoSync: sync('1/8'), lfoShape: shape(name), lfoSpread: 70 },
      events,
    }));
    const outputs = await renderMany('svf', INPUT, takes);
    takes.forEach(({ values }, i) => expectLfo(outputs[i], values, (t) => 2 * 37.3 + 5 * t, 5));
  });

  it('does so running free too, in any type, at any rate, depth and spread', async () => {
    const settings = fc.record({
      type: fc.constantFrom(...TYPES),
      lfoShape: fc.constantFrom(...REPEATING_SHAPES.map(shape)),
      lfoRate: fc.constantFrom(0.01, 1.7, 9, 20),
      lfoDepth: fc.constantFrom(0.5, 3),
      lfoSpread: fc.integer({ min: 0, max: 180 }),
      q: fc.constantFrom(0.7, 16),
    });
    const property = fc.asyncProperty(settings, async ({ type, ...rest }) => {
      const values = { ...type, ...rest };
      expectLfo(await runKernel(values, INPUT), values, (t) => rest.lfoRate * t, rest.lfoRate);
    });
    await fc.assert(property, { seed: 4, numRuns: 20 });
  });

  it('rejoins the song on both sides after a seek and a new shape', async () => {
    const values = { q: 2, lfoDepth: 2, lfoSync: sync('1/8'), lfoSpread: 120 };
    const lfoShape = shape('Saw down');
    const events = [
      transport(0, {}),
      transport(0.1, { bar: 3, quarters: 0.1 }),
      automation('lfoShape', lfoShape, 0.12),
    ];
    const { left, right } = await render('svf', { input: INPUT, values, events });
    expectLfo([left, right], { ...values, lfoShape }, (t) => 0.2 + 4 * (t - 0.1), 4, 0.2 * RATE);
  });

  it('makes no click above −60 dB on an edge, at any depth and Q, up to 8 Hz', async () => {
    const takes = ['Saw up', 'Saw down', 'Square', 'Random'].flatMap((name) =>
      [
        { lfoDepth: 4, q: 16, lfoRate: 2.9 },
        { lfoDepth: 4, q: 16, lfoRate: 8, response: 2 },
        { lfoDepth: 4, q: 4, lfoRate: 5, cutoff: 2000, response: 1 },
        { lfoDepth: 1, q: 0.5, lfoRate: 8, cutoff: 200, response: 2 },
      ].map((values) => ({ values: { ...values, lfoShape: shape(name), lfoSpread: 100 } })),
    );
    const outputs = await renderMany('svf', lowSine(0.6 * RATE), takes);
    takes.forEach(({ values }, i) => {
      expect(Math.max(...outputs[i].map(trebleDb)), JSON.stringify(values)).to.be.below(-60);
    });
  });

  it('makes none when a setting that shapes an edge jumps in the middle of one', async () => {
    const values = { q: 8, lfoDepth: 3, lfoRate: 4, lfoShape: shape('Square'), lfoSpread: 180 };
    const jumps = { q: 0.5, lfoDepth: 0.5, lfoRate: 0.01, lfoSpread: 0, lfoShape: shape('Saw up') };
    const takes = Object.entries(jumps).map(([id, value]) => ({
      values,
      events: [automation(id, value, 0.254)],
    }));
    const outputs = await renderMany('svf', lowSine(0.4 * RATE), takes);
    Object.keys(jumps).forEach((id, i) => {
      expect(Math.max(...outputs[i].map(trebleDb)), id).to.be.below(-60);
    });
  });

  it('brings the sides together when the spread closes during a seek, however it is split', async () => {
    const play = async (chunkFrames: number) => {
      const processor = await createProcessor('svf');
      processor.set({ lfoDepth: 3, lfoSync: '1/4', lfoSpread: 180 }).process(INPUT);
      processor.set({ lfoSpread: 0 }).setTransport(120, 0.3);
      const sides = [new Float32Array(9600), new Float32Array(9600)];
      for (let start = 0; start < 9600; start += chunkFrames) {
        const chunk = processor.process(INPUT.subarray(start, start + chunkFrames));
        chunk.forEach((samples, side) => sides[side].set(samples, start));
      }
      processor.destroy();
      return sides;
    };
    const [left, right] = await play(9600);
    expect(firstDifference((await play(5))[1], right)).to.equal(-1);
    expect(nullDb(right.subarray(4800), left.subarray(4800))).to.be.below(-120);
  });
});

describe('svf random LFO', () => {
  const values = { lfoDepth: 1, lfoSync: sync('1/4'), lfoShape: shape('Random') };

  /** The LFO's value on each side at these places in the song. */
  async function levelsAt(quarterNotes: number[], more = {}) {
    const processor = (await createProcessor('svf')).set({ ...values, ...more });
    const levels = quarterNotes.map((place) => {
      processor.setTransport(120, place - 0.2).process(new Float32Array(0.1 * RATE));
      return processor.readings;
    });
    processor.destroy();
    return ['sweepOctaves', 'rightSweepOctaves'].map((name) => levels.map((each) => each[name]));
  }

  it('holds one level through each cycle, and the right side takes it up sooner', async () => {
    const [left, right] = await levelsAt([7.1, 7.4, 7.9, 8.1], { lfoSpread: 180 });
    for (const level of [left[1], left[2], right[1]]) expect(level).to.be.closeTo(left[0], 1e-6);
    expect(Math.abs(left[3] - left[0])).to.be.above(0.05);
    expect(right[2]).to.be.closeTo(left[3], 1e-6);
  });

  it('spreads its levels evenly over the depth, each unrelated to those before', async () => {
    const [levels] = await levelsAt(Array.from({ length: 2000 }, (_, cycle) => cycle + 0.5));
    expect(peak(levels)).to.be.within(0.99, 1);
    for (const lowest of [-1, -0.5, 0, 0.5]) {
      const count = levels.filter((level) => level >= lowest && level < lowest + 0.5).length;
      expect(count).to.be.closeTo(500, 60);
    }
    for (const lag of [1, 2, 3, 4, 8, 16]) {
      const sum = levels.reduce((total, level, i) => total + level * levels.at(i - lag)!, 0);
      expect(sum / 2000 / rms(levels) ** 2, `lag ${lag}`).to.be.closeTo(0, 0.07);
    }
  });

  it('repeats in every bounce, free or synced, and wherever in the song that starts', async () => {
    const free = { input: INPUT, values: { ...values, lfoSync: 0, lfoRate: 12 } };
    const [first, second] = [await render('svf', free), await render('svf', free)];
    expect(firstDifference(first.left, second.left)).to.equal(-1);

    const from = async (quarters: number, input: Float32Array) => {
      const events = [transport(0, { bar: 20, quarters })];
      const take = { input, values: { ...values, lfoSync: sync('1/16') }, events };
      return (await render('svf', take)).left.subarray(-9600);
    };
    const late = await from(0.5, INPUT.subarray(0.25 * RATE));
    expect(nullDb(late, await from(0, INPUT))).to.be.below(-90);
  });
});
