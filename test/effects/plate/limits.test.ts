import { expect } from 'chai';
import { render } from '../../support/host.ts';
import { createProcessor } from '../../support/kernel.ts';
import { highPass, peak, rms, toDb } from '../../support/measure.ts';
import { bandDecayTime, decayTime } from '../../support/reverb.ts';
import { impulse } from '../../support/signals.ts';
import { kernelResponse, tone, TONE_PEAK } from './support.ts';

describe("the limits that the plate's manual states", () => {
  it('rings for 1.8 s at a tank diffusion of 0.9, however short the decay', async () => {
    const sides = await kernelResponse(
      { decay: 0.5, decayDiffusion: 0.9, damping: 20000, modDepth: 0 },
      3,
    );
    expect(decayTime(sides)).to.be.closeTo(1.8, 0.1);
  });

  it('keeps its bass for 0.7 s at size 100, when 0.5 s is asked', async () => {
    const sides = await kernelResponse({ decay: 2, bassRatio: 0.25 }, 2.5, 8000);
    expect(bandDecayTime(sides, 62.5, 8000, 2 / 3)).to.be.closeTo(0.7, 0.05);
  });

  it('is 1.6 dB louder at full onset', async () => {
    const [[dense], [plain]] = [
      await kernelResponse({ onset: 100 }, 2),
      await kernelResponse({}, 2),
    ];
    expect(toDb(rms(dense) / rms(plain))).to.be.closeTo(1.6, 0.3);
  });

  it('gives a source on one side 3 dB more with stereo input than with the mono sum', async () => {
    const input = [impulse(96000), new Float32Array(96000)];
    const levelOf = async (stereoInput: number) => {
      const { left, right } = await render('plate', { input, values: { mix: 100, stereoInput } });
      return toDb(Math.hypot(rms(left), rms(right)));
    };
    expect((await levelOf(100)) - (await levelOf(0))).to.be.closeTo(3, 0.2);
  });

  it('has a broadband T30 of 1.7 s at its defaults', async () => {
    expect(decayTime(await kernelResponse({}, 2.5))).to.be.closeTo(1.7, 0.05);
  });

  it('keeps over half of 20 s while the size moves without a pause', async () => {
    const processor = await createProcessor('plate', 8000);
    processor.set({ mix: 100, decay: 20, damping: 20000 });
    const signal = impulse(16 * 8000);
    for (let start = 0; start < signal.length; start += 128) {
      processor.set({ size: 80 + (40 * start) / signal.length });
      signal.set(processor.process(signal.subarray(start, start + 128))[0], start);
    }
    processor.destroy();
    expect(decayTime(signal, 8000)).to.be.within(10, 20);
  });

  it('ticks under −80 dB on a 1 kHz tone, and under −45 dB at 3 kHz', async () => {
    for (const [hz, limitDb] of [
      [1000, -80],
      [3000, -45],
    ]) {
      const { left } = await render('plate', { input: tone(hz, 3), values: { mix: 100 } });
      expect(toDb(peak(highPass(left, 12000)) / TONE_PEAK)).to.be.below(limitDb);
    }
  });
});
