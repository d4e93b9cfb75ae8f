/** Uncompressed files as real programs write them, and WAV that outgrows its header. */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { wavHeader } from '../../apps/formats/audio/writers/wav-writer.ts';
import { chunk, formatChunk, riff } from '../reference/tags.ts';
import { decodeFile } from '../support/audio-files.ts';
import { sine } from '../support/signals.ts';
import { fixture } from './fixture.ts';
import { monoWav } from '../support/wav.ts';

const STEPS = [...sine(440, 2 ** 22, 2001, 44100)].map(Math.round);
const SAMPLES = Float32Array.from(STEPS, (step) => step / 2 ** 23);

function packed(bytesPerSample: number, shift = 0) {
  const bytes = Buffer.alloc(STEPS.length * bytesPerSample);
  STEPS.forEach((step, i) =>
    bytes.writeIntLE(step * 2 ** shift, i * bytesPerSample, bytesPerSample),
  );
  return bytes;
}

describe('an uncompressed file', () => {
  it('is read the same whatever its pad bytes are, and if they are missing', async () => {
    for (const pad of ['\0', ' ', 'A', '\xff', '']) {
      const list = chunk(
        'LIST',
        ['INFO', chunk('IART', ['Ann'], pad), chunk('INAM', ['Take\0'], pad)],
        pad,
      );
      const file = riff(
        chunk('iXML', ['<a/>\n'], pad),
        formatChunk(1, 24),
        chunk('data', [packed(3)], pad),
        list,
      );
      const { left, tags, fault, warning } = await decodeFile(file);
      expect([left, tags, fault, warning], JSON.stringify(pad)).to.eql([
        SAMPLES,
        { title: 'Take', artist: 'Ann' },
        undefined,
        undefined,
      ]);
    }
  });

  it('has its level whether 24 bits lie at the top of 32 or at the bottom', async () => {
    for (const shift of [8, 0]) {
      const file = riff(formatChunk(1, 24, 44100, 32), chunk('data', [packed(4, shift)]));
      expect((await decodeFile(file)).left, `shifted by ${shift}`).to.eql(SAMPLES);
    }
  });

  it('gets a warning if it lacks up to 5 ms, and a fault if it lacks more', async () => {
    // Both are 16-bit stereo at 22,050 Hz, where 5 ms is 110.25 frames.
    for (const name of ['s16le.wav', 's16be.aiff']) {
      const [slight, large] = await Promise.all(
        [110, 111].map((frames) => decodeFile(fixture(`audio/${name}`).subarray(0, -4 * frames))),
      );
      expect([slight.fault, slight.left.length], name).to.eql([undefined, 882 - 110]);
      expect(slight.warning).to.include('cut short by 5 ms');
      expect(large.fault).to.match(/^is cut off/);
    }
  });

  it('is called damaged if a float in it is not finite', async () => {
    for (const bad of [NaN, Infinity, -Infinity]) {
      const { left, fault } = await decodeFile(
        monoWav(new Float32Array(96000).fill(bad, 72000, 72001)),
      );
      expect([fault, left[72000]]).to.eql([
        'is damaged at 0:01.5: it has infinite or NaN samples.',
        0,
      ]);
    }
  });
});

describe('a WAV header', () => {
  it('grows into RF64 if the file passes 4 GB against all expectation', () => {
    const options = { channels: 2, sampleRateHz: 96000, format: 'int24', maxFrames: 1000 } as const;
    const [small, large] = [1e6, 8e8].map((frames) => Buffer.from(wavHeader(options, frames)));
    expect([small.toString('latin1', 12, 16), large.toString('latin1', 12, 16)]).to.eql([
      'fmt ',
      'ds64',
    ]);
    expect(Number(large.readBigUInt64LE(20))).to.equal(4.8e9 + large.length - 8);
  });
});
