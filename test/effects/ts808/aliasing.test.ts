import { expect } from 'chai';
import { render } from '../../support/host.ts';
import { generate } from '../../support/signals.ts';
import { aliasDb, aliasProbe, pedal, scanHz } from './measure.ts';

const aliasAt = async (hz, values = {}, sampleRate = 48000) =>
  aliasDb(
    await pedal(aliasProbe(hz, sampleRate), { drive: 10, ...values }, sampleRate),
    hz,
    sampleRate,
  );

describe('ts808 aliasing at full drive, with a sine at 0.1', () => {
  it('is measured at its true size', () => {
    const [tone, stray] = [aliasProbe(5490), aliasProbe(1234)];
    const both = generate(tone.length, (frame) => tone[frame] + 1e-4 * stray[frame]);
    expect(aliasDb(both, 5490)).to.be.closeTo(-80, 0.6);
  });

  for (const sampleRate of [44100, 48000, 96000, 192000]) {
    it(`is below −75 dB for 5490 Hz, at a rate of ${sampleRate} Hz`, async () => {
      const { left } = await render('ts808', {
        input: aliasProbe(5490, sampleRate),
        values: { drive: 10 },
        sampleRate,
      });
      expect(aliasDb(left, 5490, sampleRate)).to.be.below(-75);
    });
  }

  for (const sampleRate of [44100, 48000]) {
    it(`is below −60 dB from 1 to 5.6 kHz, at a rate of ${sampleRate} Hz`, async () => {
      // The last two put a strong harmonic next to the clipper's own rate.
      for (const hz of [...scanHz(20), 5425, 5563]) {
        expect(await aliasAt(hz, {}, sampleRate), `${hz} Hz`).to.be.below(-60);
      }
    });
  }

  it('falls by at least 12 dB with each doubling of the oversampling', async () => {
    const [at4, at8, at16] = await Promise.all(
      [0, 1, 2].map((oversampling) => aliasAt(5563, { oversampling })),
    );
    expect(at8).to.be.below(at4 - 12);
    expect(at16).to.be.below(at8 - 12);
  });
});
