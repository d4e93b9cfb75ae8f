import { expect } from 'chai';
import { automation, render } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { firstDifference, fromDb, highPass, nullDb, peak, toDb } from '../../support/measure.ts';
import { generate, noise, sine } from '../../support/signals.ts';
import { aliasDb, aliasProbe, pedal } from './measure.ts';

describe('ts808 controls', () => {
  const input = noise(0.05, 4800);

  it('applies Input before the circuit and Level after it', async () => {
    const boosted = await pedal(input.map((x) => x * fromDb(12)));
    const expected = boosted.map((x) => x * fromDb(-7));
    expect(nullDb(await pedal(input, { input: 12, level: -7 }), expected)).to.be.below(-100);
  });

  it('blends linearly with the input, in step with it', async () => {
    const wet = await pedal(input);
    expect(firstDifference(await pedal(input, { mix: 0 }), input)).to.equal(-1);
    const expected = wet.map((x, i) => 0.3 * x + 0.7 * input[i]);
    expect(nullDb(await pedal(input, { mix: 30 }), expected)).to.be.below(-120);
  });

  it('keeps its channels apart, bit for bit', async () => {
    const [quiet, hot] = [noise(0.01, 4800, 1), noise(2, 4800, 2)];
    const alone = await render('ts808', { input: [quiet, new Float32Array(4800)] });
    expect(peak(alone.right)).to.equal(0);
    const beside = await render('ts808', { input: [hot, quiet] });
    expect(firstDifference(beside.right, alone.left)).to.equal(-1);
  });

  it('solves a block as it would frame by frame, where the circuit is slowest to forget', async () => {
    const faint = noise(1e-3, 1024);
    for (const oversampling of [0, 1, 2]) {
      const values = { drive: 10, oversampling };
      const whole = await pedal(faint, values);
      const processor = (await createProcessor('ts808')).set(values);
      const single = generate(
        1024 + 17,
        (i) => processor.process(Float32Array.of(faint[i] ?? 0))[0][0],
      );
      processor.destroy();
      expect(firstDifference(single.subarray(17), whole)).to.equal(-1);
    }
  });

  for (const id of ['drive', 'tone']) {
    it(`adds nothing above −80 dB while ${id} swings over its range`, async () => {
      // Too quiet to clip, so all that lies above 6 kHz comes from the control.
      const quiet = sine(440, 1e-4, 24000);
      const events = Array.from({ length: 180 }, (_, block) =>
        automation(id, 5 + 5 * Math.sin(block / 12), (block * 128) / 48000),
      );
      const { left } = await render('ts808', { input: quiet, events });
      expect(toDb(peak(highPass(left, 6000).subarray(2400)) / peak(left))).to.be.below(-80);
      expect(nullDb(left, (await render('ts808', { input: quiet })).left)).to.be.above(-20);
    });
  }

  it('stays within −60 dB of its steady sound while the oversampling is switched about', async () => {
    const tone = sine(660, 0.1, 19200);
    const events = [0, 2, 1, 0, 1, 2, 0, 2, 1].map((value, i) =>
      automation('oversampling', value, 0.05 + 0.004 * i * i),
    );
    const steady = await render('ts808', { input: tone });
    const { left } = await render('ts808', { input: tone, events });
    const difference = peak(left.map((x, i) => x - steady.left[i]));
    expect(toDb(difference / peak(left))).to.be.within(-120, -60);
  });
});

describe('ts808 with very hot input', () => {
  it('never passes the op-amp’s 3.75 V, less the 0.9 dB that follows it', async () => {
    for (const level of [0.5, 4, 64]) {
      const output = await pedal(sine(500, level, 48000), { input: 24, drive: 10, tone: 0 });
      // The dark tone setting rounds the wave, so the peak is somewhat below the rail.
      expect(3.88 * peak(output.subarray(-4800))).to.be.within(2.5, 3.75 * 0.9);
    }
  });

  it('aliases less than −50 dB at the rails', async () => {
    const output = await pedal(aliasProbe(1319), { input: 24, drive: 10 });
    expect(aliasDb(output, 1319)).to.be.below(-50);
  });
});
