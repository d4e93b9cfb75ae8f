/** The FLAC decoder and encoder, in Node. FUZZ_SEEDS sets how long the fuzz runs. */
import { expect } from 'chai';
import { createHash } from 'node:crypto';
import { describe, it } from 'node:test';
import { blobSource } from '../../apps/formats/audio/byte-source.ts';
import { openAudio } from '../../apps/formats/audio/open-audio.ts';
import { SeekTable } from '../../apps/formats/audio/flac/seek-table.ts';
import { randomFlac, withFrameChecksum } from '../reference/flac.ts';
import { decodeFile, encodeFile, faultOf } from '../support/audio-files.ts';
import { FLAC_CONTAINERS } from '../support/containers.ts';
import { nullDb, peak } from '../support/measure.ts';
import { generate, noise, seededRandom, sine } from '../support/signals.ts';
import { fixture } from './fixture.ts';

const SEEDS = Number(process.env.FUZZ_SEEDS ?? 600);
const CD = { bits: 16, channels: 2, sampleRateHz: 44100 };

const compressed = (name) => fixture(`audio/compressed/${name}`);
const streamOf = (seed, format = CD, frames = 8) => randomFlac(format, frames, seededRandom(seed));
const joined = ({ header, frames }) => Buffer.concat([header, ...frames]);
const bytesOf = (samples: Float32Array) =>
  Buffer.from(samples.buffer, samples.byteOffset, samples.byteLength);

async function expectSamples(content, [left, right = left]: Float32Array[], context = '') {
  const decoded = await decodeFile(content);
  expect(decoded.fault, context).to.be.undefined;
  expect(bytesOf(decoded.left).equals(bytesOf(left)), `${context}, left`).to.be.true;
  expect(bytesOf(decoded.right).equals(bytesOf(right)), `${context}, right`).to.be.true;
  return decoded;
}

describe('reading FLAC', () => {
  it('gives the exact samples at every depth from 4 to 32 bits, in every container', async () => {
    for (let bits = 4; bits <= 32; bits++) {
      for (const channels of [1, 2]) {
        const stream = streamOf(2 * bits + channels, { ...CD, bits, channels }, bits < 32 ? 8 : 60);
        for (const [name, wrap] of Object.entries(FLAC_CONTAINERS)) {
          const context = `${channels} × ${bits} bits, ${name}`;
          const decoded = await expectSamples(await wrap(stream), stream.floats, context);
          expect([decoded.sampleDepth?.bits, decoded.warning], context).to.eql([bits, undefined]);
        }
      }
    }
  });

  it('gives the tones in files of 12, 15 and 20 bits from another encoder', async () => {
    for (const name of ['12-bit.flac', '15-bit.flac', '20-bit.flac', '20-bit.oga']) {
      const { left, right, fault } = await decodeFile(compressed(name));
      expect(fault, name).to.be.undefined;
      expect(nullDb(left, sine(440, 0.5, 22050, 44100)), name).to.be.below(-58);
      expect(nullDb(right, sine(1000, 0.25, 22050, 44100)), name).to.be.below(-52);
    }
  });

  it('gives up to eight channels to a caller that asks for them', async () => {
    const stream = streamOf(1, { ...CD, channels: 8 });
    const { chunks } = await openAudio(blobSource(new Blob([joined(stream)])), { maxChannels: 8 });
    const read = [];
    for await (const chunk of chunks) read.push(...chunk);
    expect(read).to.eql(stream.floats);
    expect(await faultOf(joined(stream))).to.include('has 8 channels');
  });

  it('finds a fault that only the MD5 sum shows, in every container', async () => {
    const stream = streamOf(2);
    stream.header[41] ^= 1;
    for (const [name, wrap] of Object.entries(FLAC_CONTAINERS))
      expect(await faultOf(await wrap(stream)), name).to.include('does not match the MD5 sum');
  });

  it('names a change of rate or to many channels, and gives the part before it', async () => {
    const { fault, left } = await decodeFile(compressed('changes-rate.flac'));
    expect(fault).to.include('changes its sample rate from 44.1 kHz to 48 kHz at 0:00.5');
    expect(left).to.have.length(22050);
    for (const [change, words] of [
      [{ sampleRateHz: 8000 }, 'from 44.1 kHz to 8 kHz'],
      [{ channels: 6 }, 'changes to 6 channels'],
    ] as const) {
      const [first, second] = [streamOf(3), streamOf(4, { ...CD, ...change })];
      for (const wrap of [FLAC_CONTAINERS.native, FLAC_CONTAINERS.Ogg]) {
        const both = await decodeFile(Buffer.concat([await wrap(first), await wrap(second)]));
        expect(both.fault).to.include(words);
        expect(both.left).to.eql(first.floats[0]);
      }
    }
  });

  it('reads files that were joined end to end, and frames that have no header', async () => {
    const streams = [streamOf(5), streamOf(6, { ...CD, bits: 20 })];
    const sides = [0, 1].map((side) =>
      Float32Array.from(streams.flatMap(({ floats }) => [...floats[side]])),
    );
    const { warning } = await expectSamples(Buffer.concat(streams.map(joined)), sides);
    expect(warning).to.equal('It starts with 16 bits, and later has 20.');

    const file = fixture('audio/s16.flac');
    const [whole, late] = [await decodeFile(file), await decodeFile(file.subarray(500))];
    expect(late.fault).to.be.undefined;
    expect(late.right).to.eql(whole.right.subarray(2304));
  });

  it('puts silence in place of a damaged frame, so that what follows keeps its time', async () => {
    for (const index of [0, 3]) {
      const stream = streamOf(7);
      stream.frames[index][12] ^= 0x10;
      const { fault, left } = await decodeFile(joined(stream));
      const start = stream.blockSizes.slice(0, index).reduce((sum, size) => sum + size, 0);
      expect(fault).to.match(/^is damaged at 0:00.0/);
      expect(left).to.eql(stream.floats[0].fill(0, start, start + stream.blockSizes[index]));
    }
  });

  it('gives both causes when whole frames are missing from the end', async () => {
    const { fault, left } = await decodeFile(compressed('stream-copy-cut.flac'));
    expect(fault).to.match(/^is cut off, or was trimmed .* holds 0:00.2 of its 0:00.5/);
    expect(left).to.have.length(12288);
  });

  it('never passes wrong samples, even from damaged frames with true checksums', async () => {
    const streams = Array.from({ length: 29 }, (_, i) =>
      streamOf(100 + i, { ...CD, bits: 4 + i }, 3),
    );
    for (let seed = 1; seed <= SEEDS; seed++) {
      const random = seededRandom(seed);
      const below = (count) => Math.floor(count * random());
      const stream = streams[seed % streams.length];
      const index = below(stream.frames.length);
      const body = Buffer.from(stream.frames[index].subarray(0, -2));
      // The subframes' headers, which steer the decoder, come early.
      for (let edits = below(3); edits >= 0; edits--)
        body[below(below(2) ? Math.min(body.length, 24) : body.length)] = below(256);
      const frames = stream.frames.with(index, withFrameChecksum(body));
      const wrap = Object.values(FLAC_CONTAINERS)[seed % 8 < 4 ? seed % 4 : 0];
      const { left, right, fault, warning } = await decodeFile(await wrap({ ...stream, frames }));
      expect(Math.max(peak(left), peak(right)), `seed ${seed}`).to.be.at.most(1);
      const isExact = [left, right].every((side, i) =>
        bytesOf(side).equals(bytesOf(stream.floats[i])),
      );
      expect(isExact || !!fault || !!warning, `seed ${seed}`).to.be.true;
    }
  });
});

describe('writing FLAC', () => {
  const onGrid = (samples: Float32Array, bits) => {
    const steps = 2 ** (bits - 1);
    return samples.map((x) => Math.min(Math.round(x * steps), steps - 1) / steps + 0);
  };
  const md5Of = (channels: Float32Array[], bits) => {
    const pcm = Buffer.alloc((channels.length * channels[0].length * bits) / 8);
    for (let index = 0; index < (8 * pcm.length) / bits; index++) {
      const sample = channels[index % channels.length][Math.floor(index / channels.length)];
      pcm.writeIntLE(sample * 2 ** (bits - 1), (index * bits) / 8, bits / 8);
    }
    return createHash('md5').update(pcm).digest('hex');
  };

  it('keeps every sample of any signal, at any length and rate, with a true MD5 sum', async () => {
    const rates = [3000, 11025, 44100, 65537, 96000, 352800, 700001, 768000];
    const lengths = [1, 2, 11, 12, 17, 255, 4095, 4096, 4097, 4160, 9000];
    for (let seed = 1; seed <= SEEDS / 4; seed++) {
      const random = seededRandom(seed);
      const pick = (choices) => choices[Math.floor(choices.length * random())];
      const [bits, length, sampleRateHz] = [pick([16, 24]), pick(lengths), pick(rates)];
      const signal = pick.bind(null, [
        () => noise(1, length, seed + pick([1, 2])),
        () => noise(2 ** (4 - bits), length, seed),
        () => sine(20_000 * random(), 1, length, 44100),
        () => onGrid(sine(100, 0.9, length, 44100), 11),
        () => generate(length, (i) => (i % 2 ? 1 : -1)),
        () => generate(length, (i) => (i % 999 === 9 ? -1 : 0)),
        () => generate(length, () => -0.25),
      ]);
      const channels = Array.from({ length: pick([1, 2, 2]) }, () => onGrid(signal()(), bits));
      const file = await encodeFile(channels, 'flac', { sampleRateHz, format: `int${bits}` });
      const decoded = await expectSamples(file, channels, `seed ${seed}`);
      expect([decoded.sampleRateHz, decoded.isMono]).to.eql([sampleRateHz, channels.length === 1]);
      expect(Buffer.from(file).toString('hex', 26, 42)).to.equal(md5Of(channels, bits));
    }
  });

  it('has a seek point for every ten seconds, each at the frame that it names', async () => {
    const channels = [onGrid(noise(0.1, 35 * 8000, 1), 16)];
    const file = Buffer.from(
      await encodeFile(channels, 'flac', { sampleRateHz: 8000, format: 'int16' }),
    );
    let firstFrame = 4;
    for (let isLast = false; !isLast; firstFrame += 4 + file.readUIntBE(firstFrame + 1, 3))
      isLast = file[firstFrame] > 127;
    expect([file[42], file.readUIntBE(43, 3)]).to.eql([3, 4 * 18]);
    for (let point = 0; point < 4; point++) {
      const [sample, offset] = [0, 8].map((at) =>
        Number(file.readBigUInt64BE(46 + 18 * point + at)),
      );
      expect(sample).to.equal(4096 * Math.floor((point * 80_000) / 4096));
      // A sync code, 4096 samples at 8 kHz, mono at 16 bits, and the frame's number.
      const header = [...file.subarray(firstFrame + offset).subarray(0, 5)];
      expect(header).to.eql([0xff, 0xf8, 0xc4, 0x08, sample / 4096]);
    }
  });

  it('thins out the seek table of a long stream, and keeps the length of the header', () => {
    const seekTable = new SeekTable(8000);
    for (let sample = 0; sample + 4096 <= 5 * 3600 * 8000; sample += 4096)
      seekTable.addFrame({ sample, offset: sample, blockSize: 4096 });
    const { table, padding } = seekTable.blocks();
    expect([table.body.length / 18, table.body.length + padding.body.length]).to.eql([225, 8192]);
    const lastSample = Buffer.from(table.body).readBigUInt64BE(224 * 18);
    expect(Number(lastSample)).to.be.within(224 * 80 * 8000 - 4095, 224 * 80 * 8000);
  });

  it('is at most 5 % larger than what `flac -5` makes of the same samples', async () => {
    // These are the sizes of the frames from flac 1.4.2, without its header.
    for (const [name, flacBytes] of [
      ['s16.flac', 10_955],
      ['ordinary/source.wav', 41_702],
    ] as const) {
      const { left, right, sampleRateHz } = await decodeFile(fixture(`audio/${name}`));
      const channels = [onGrid(left, 16), onGrid(right, 16)];
      const file = await encodeFile(channels, 'flac', { sampleRateHz, format: 'int16' });
      expect(file.length - 8192 - 100, name).to.be.at.most(1.05 * flacBytes);
    }
  });
});
