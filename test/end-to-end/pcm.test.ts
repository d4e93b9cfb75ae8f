/** The vector conversions, against Node's own integers. */
import { expect } from 'chai';
import fc from 'fast-check';
import { describe, it } from 'node:test';
import { PcmConverter } from '../../shared-dsp/src/pcm.ts';
import { noise } from '../support/signals.ts';

const sidesOf = (channels, frames, seed, peak) =>
  Array.from({ length: channels }, (_, side) => noise(peak, frames, seed + side));
const files = [fc.integer({ min: 1, max: 2 }), fc.integer({ min: 1, max: 5000 }), fc.nat(1000)];
const holds = (property) => fc.assert(property, { seed: 1, numRuns: 60 });

describe('interleaved integers', () => {
  it('are read exactly, in every width and byte order', () => {
    const read = (channels, frames, seed, bytesPerSample, littleEndian) => {
      const bytes = Buffer.from(noise(128, frames * channels * bytesPerSample, seed) as any);
      const sides = sidesOf(channels, frames, seed, 1);
      PcmConverter.instance.toFloats(bytes, { channels, bytesPerSample, littleEndian }, sides);
      const integerAt = (index) =>
        bytes[littleEndian ? 'readIntLE' : 'readIntBE'](index * bytesPerSample, bytesPerSample);
      const full = 2 ** (8 * bytesPerSample - 1);
      expect(sides).to.eql(
        sides.map((side, index) => side.map((_, i) => integerAt(i * channels + index) / full)),
      );
    };
    const formats = [fc.integer({ min: 2, max: 4 }), fc.boolean()];
    holds(fc.property(...files, ...formats, read));
    holds(fc.property(fc.integer({ min: 3, max: 8 }), fc.nat(50), fc.nat(1000), ...formats, read));
  });

  it('are rounded to 24 bits and clipped, and their peak is that before clipping', () => {
    const write = (channels, frames, seed, bytesPerSample, gain) => {
      const sides = sidesOf(channels, frames, seed, 1.5 / (1 + (seed % 5)));
      const bytes = Buffer.alloc(frames * channels * bytesPerSample, 1);
      const expected = Buffer.alloc(bytes.length);
      sides.forEach((side, index) =>
        side.forEach((sample, i) => {
          const steps = Math.min(Math.max(Math.round(gain * sample * 2 ** 23), -8388608), 8388607);
          expected.writeIntLE(steps, (i * channels + index + 1) * bytesPerSample - 3, 3);
        }),
      );
      const layout = { channels, bytesPerSample, littleEndian: true };
      const peak = PcmConverter.instance.to24Bits(sides, gain, layout, bytes);
      expect(bytes.equals(expected)).to.be.true;
      expect(peak).to.equal(gain * Math.max(...sides.flatMap((side) => [...side].map(Math.abs))));
    };
    holds(fc.property(...files, fc.constantFrom(3, 4), fc.constantFrom(1, 0.5), write));
  });
});
