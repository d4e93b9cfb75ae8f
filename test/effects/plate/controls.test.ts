import { expect } from 'chai';
import { parameters } from '../../../plugins/plate/parameters.ts';
import { automation, render } from '../../support/host.ts';
import {
  firstDifference,
  highPass,
  magnitudeAt,
  nullDb,
  peak,
  toDb,
} from '../../support/measure.ts';
import { onsetFrame } from '../../support/reverb.ts';
import { generate, impulse, noise } from '../../support/signals.ts';
import { response, tone, TONE_PEAK } from './support.ts';

describe("the plate's input filters", () => {
  /** With no modulation the plate is time-invariant, so a filter's gain is a ratio of responses. */
  async function gainDbOf(values) {
    const still = { modDepth: 0, decay: 0.5, size: 50 };
    const [[open], [filtered]] = [
      await response(still, 1.5),
      await response({ ...still, ...values }, 1.5),
    ];
    return (hz: number) => toDb(magnitudeAt(filtered, hz) / magnitudeAt(open, hz));
  }

  it('cuts lows by 3 dB at the corner, and by 6 dB an octave below it', async () => {
    for (const lowCut of [40, 1000]) {
      const gainDb = await gainDbOf({ lowCut });
      expect(gainDb(lowCut)).to.be.closeTo(-3.01, 0.02);
      expect(gainDb(lowCut / 4)).to.be.closeTo(-12.3, 0.05);
      expect(gainDb(20000)).to.be.closeTo(0, 0.01);
    }
  });

  it('has its bandwidth 3 dB down at the corner, and 2.7 dB at 10 kHz', async () => {
    for (const [bandwidth, db] of [
      [500, -3.01],
      [2000, -3],
      [10000, -2.71],
    ]) {
      expect((await gainDbOf({ bandwidth }))(bandwidth)).to.be.closeTo(db, 0.02);
    }
  });

  it('reads and takes "Off" where a filter is off', () => {
    for (const [id, hz] of [
      ['bandwidth', 20000],
      ['damping', 20000],
      ['lowCut', 20],
    ]) {
      expect(parameters[id].format(hz)).to.equal('Off');
      expect(parameters[id].parse(' off')).to.equal(hz);
      expect(parameters[id].format(parameters[id].parse('0.8k'))).to.equal('800 Hz');
    }
  });
});

describe("the plate's predelay", () => {
  it('shifts the response by whole frames, up to 500 ms', async () => {
    const [[prompt], [late]] = [
      await response({ modDepth: 0 }, 0.3),
      await response({ modDepth: 0, predelay: 500 }, 0.8),
    ];
    expect(onsetFrame(late) - onsetFrame(prompt)).to.equal(24000);
    expect(firstDifference(late.subarray(24000), prompt)).to.equal(-1);
  });

  it('arrives within 160 ms of the last of a run of changes', async () => {
    const values = { mix: 100, modDepth: 0 };
    const input = generate(0.5 * 48000, (frame) => (frame === 0.171 * 48000 ? 1 : 1e-12));
    const events = [automation('predelay', 300, 0.01), automation('predelay', 5, 0.011)];
    const moved = await render('plate', { input, values, events });
    const set = await render('plate', { input, values: { ...values, predelay: 5 } });
    expect(nullDb(moved.left, set.left)).to.be.below(-100);
  });
});

describe("the plate's size", () => {
  it('moves under modulation with no tick over −85 dB on a low tone', async () => {
    const input = tone(220, 2);
    const events = Array.from({ length: 200 }, (_, i) => automation('size', 25 + i / 2, i / 100));
    const { left } = await render('plate', { input, values: { mix: 100 }, events });
    expect(toDb(peak(highPass(left, 6000)) / TONE_PEAK)).to.be.below(-85);
  });
});

describe("the plate's output", () => {
  const input = [noise(0.2, 4800, 1), noise(0.2, 4800, 2)];
  const play = (values) => render('plate', { input, values });

  it('has dry and wet both at unity at a mix of 50%, and fades one out on either side', async () => {
    const wet = (await play({ mix: 100 })).right;
    for (const [mix, dryGain, wetGain] of [
      [0, 1, 0],
      [25, 1, 0.5],
      [50, 1, 1],
      [90, 0.2, 1],
    ]) {
      const expected = generate(4800, (i) => dryGain * input[1][i] + wetGain * wet[i]);
      expect(nullDb((await play({ mix })).right, expected), `mix ${mix}`).to.be.below(-130);
    }
  });

  it('scales the difference of its sides by the width, and keeps their sum', async () => {
    const { left, right } = await play({ mix: 100 });
    for (const width of [0, 150]) {
      const actual = await play({ mix: 100, width });
      const side = (sign: number) =>
        generate(
          4800,
          (i) => (left[i] + right[i] + (sign * width * (left[i] - right[i])) / 100) / 2,
        );
      expect(nullDb(actual.left, side(1))).to.be.below(-130);
      expect(nullDb(actual.right, side(-1))).to.be.below(-130);
    }
  });

  it('keeps its tail while the mix hides it', async () => {
    const options = { input: impulse(128), frames: 3 * 48000 };
    const events = [automation('mix', 100, 2)];
    const hidden = await render('plate', { ...options, values: { mix: 0, decay: 8 }, events });
    const heard = await render('plate', { ...options, values: { mix: 100, decay: 8 } });
    expect(peak(heard.left.subarray(-4800))).to.be.above(1e-4);
    expect(firstDifference(hidden.left.subarray(-4800), heard.left.subarray(-4800))).to.equal(-1);
  });
});
