import { expect } from 'chai';
import { parameters } from '../../../plugins/svf/parameters.ts';
import { automation, render } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { highPass, nullDb, peak, toDb } from '../../support/measure.ts';
import { noise } from '../../support/signals.ts';
import { expectedSweep, lowSine, RATE, sync, transport } from './support.ts';

const INPUT = noise(0.2, RATE);
/** The 60 ms in which the LFO rejoins the song, and time for the filter to forget them. */
const SETTLED_SECONDS = 0.08;

/** Holds the plugin, from a time on, to the reference filter under a sine with the given phase. */
async function expectLfo(
  length: string,
  events,
  turnsAt: (seconds) => number,
  fromSeconds = 0,
  input = INPUT,
) {
  const values = { cutoff: 2000, lfoDepth: 2, lfoSync: sync(length) };
  const { left } = await render('svf', { input, values, events });
  const lfo = (frame) => 2 * Math.sin(2 * Math.PI * turnsAt(frame / RATE));
  const from = Math.round(fromSeconds * RATE);
  const expected = expectedSweep(input, values, lfo).subarray(from);
  expect(nullDb(left.subarray(from), expected), length).to.be.below(-90);
}

describe('svf LFO in sync', () => {
  it('has the length that each choice names', async () => {
    const short = INPUT.subarray(0, 4800);
    for (const name of parameters.lfoSync.choices.slice(1)) {
      const [size, kind] = name.split(' ');
      const factor = { bar: 4, bars: 4, dotted: 6, triplet: 8 / 3 }[kind] ?? 4;
      const quarters = factor * (size.includes('/') ? 1 / Number(size.slice(2)) : Number(size));
      const events = [transport(0, { tempo: 150, bar: 5, quarters: 1.3 })];
      await expectLfo(name, events, (t) => (21.3 + 2.5 * t) / quarters, 0, short);
    }
  });

  it('runs at 120 BPM in a host with no transport', () => expectLfo('1/8', [], (t) => 4 * t));

  it('follows a change of tempo on its sample', () => {
    const events = [transport(0, {}), transport(0.4, { tempo: 180, quarters: 0.8 })];
    return expectLfo('1/4', events, (t) => 2 * t + Math.max(t - 0.4, 0));
  });

  it('rejoins the song after a seek', () => {
    const events = [transport(0, {}), transport(0.4, { bar: 33, quarters: 2.5 })];
    return expectLfo('2 bars', events, (t) => (134.5 + 2 * (t - 0.4)) / 8, 0.4 + SETTLED_SECONDS);
  });

  it('rejoins under a host that restates its position every block', () => {
    const quartersAt = (t) => 2 * t + (t < 0.4 ? 0 : 0.5);
    const times = Array.from({ length: RATE / 128 }, (_, block) => (128 * block) / RATE);
    const events = times.map((time) => transport(time, { quarters: quartersAt(time) }));
    return expectLfo('1/4', events, quartersAt, 0.7);
  });

  it('rejoins the song when its length changes', () => {
    const events = [transport(0, { bar: 1 }), automation('lfoSync', sync('1/8 dotted'), 0.4)];
    return expectLfo('1 bar', events, (t) => (4 + 2 * t) / 0.75, 0.4 + SETTLED_SECONDS);
  });

  it('carries on at the free rate when sync is turned off', () => {
    const events = [transport(0, { quarters: 0.3 }), automation('lfoSync', sync('Off'), 0.4)];
    return expectLfo('1/4', events, (t) => 0.3 + t + Math.min(t, 0.4));
  });

  it('keeps the tempo when the song stops and rewinds, and locks when it plays again', async () => {
    const events = [
      transport(0, { quarters: 0.3 }),
      transport(0.2, { playing: false }),
      transport(0.4, { playing: false, tempo: 60 }),
    ];
    await expectLfo('1/4', events, (t) => 0.3 + t + Math.min(t, 0.4));
    const again = [...events, transport(0.6, { tempo: 60 })];
    await expectLfo('1/4', again, (t) => t - 0.6, 0.6 + SETTLED_SECONDS);
  });

  it('starts a cycle of bars on a bar line in any metre', async () => {
    for (const [metre, barQuarters] of [
      [[7, 8], 3.5],
      [[5, 4], 5],
      [[3, 2], 6],
    ] as [number[], number][]) {
      const events = [transport(0, { metre, bar: 7, quarters: 1 })];
      await expectLfo('2 bars', events, (t) => (7 + (1 + 2 * t) / barQuarters) / 2);
    }
  });

  it('stays on the bar line through a change of metre', () => {
    const events = [
      transport(0, { bar: 2, quarters: 3 }),
      transport(0.5, { bar: 3, metre: [7, 8] }),
    ];
    return expectLfo('1 bar', events, (t) => (t < 0.5 ? (3 + 2 * t) / 4 : (2 * t - 1) / 3.5));
  });

  it('runs note lengths through the bar lines of 7/8', () => {
    const metre = [7, 8];
    const events = [transport(0, { metre, quarters: 3 }), transport(0.25, { metre, bar: 1 })];
    return expectLfo('1/4', events, (t) => 2 * t);
  });

  it('is in place on the first sample after a silence, even one with a seek in it', async () => {
    const gapped = INPUT.map((sample, frame) =>
      frame > 4800 && frame < 0.7 * RATE + 50 ? 0 : sample,
    );
    await expectLfo('1/4', [transport(0, {})], (t) => 2 * t, 0, gapped);
    const events = [transport(0, {}), transport(0.69, { tempo: 90, bar: 9, quarters: 0.2 })];
    await expectLfo('1/4', events, (t) => 0.2 + 1.5 * (t - 0.69), 0.7, gapped);
  });

  it('has not drifted after ten minutes', async () => {
    const processor = (await createProcessor('svf', 8000)).set({
      lfoDepth: 1,
      lfoSync: '1/16 triplet',
    });
    processor.setTransport(133.71, 10000);
    const second = noise(0.1, 8000);
    for (let seconds = 0; seconds < 600; seconds++) processor.process(second);
    const expected = Math.sin(2 * Math.PI * 6 * (10000 + 1337.1));
    expect(processor.readings.sweepOctaves).to.be.closeTo(expected, 1e-6);
    processor.destroy();
  });

  it('makes no click above −60 dB when a seek or a new length throws it across its whole depth', async () => {
    const input = lowSine(0.5 * RATE);
    // At 0.25 s the song is at quarter note 3: the trough of one bar, and near the crest of four.
    const start = transport(0, { quarters: 2.5 });
    for (const jump of [
      transport(0.25, { quarters: 1 }),
      automation('lfoSync', sync('4 bars'), 0.25),
    ]) {
      for (const response of [0, 1, 2, 3]) {
        const values = { response, q: 16, lfoDepth: 4, lfoSync: sync('1 bar') };
        const { left } = await render('svf', { input, values, events: [start, jump] });
        expect(toDb(peak(highPass(left, 6000)) / 0.1)).to.be.below(-60);
      }
    }
  });
});
