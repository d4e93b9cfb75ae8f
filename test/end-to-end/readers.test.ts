/** The readers and writers that the rack and the command share, in Node. */
import { expect } from 'chai';
import { readdirSync } from 'node:fs';
import { describe, it } from 'node:test';
import { openAudio } from '../../apps/formats/audio/open-audio.ts';
import { wavHeader as productHeader } from '../../apps/formats/audio/writers/wav-writer.ts';
import { inProject } from '../../scripts/lib/project.ts';
import { decodeFile, encodeFile, faultOf } from '../support/audio-files.ts';
import { mendOggChecksums } from '../support/containers.ts';
import { magnitudeAt, nullDb, peak } from '../support/measure.ts';
import { generate, noise, seededRandom, sine } from '../support/signals.ts';
import { fixture } from './fixture.ts';
import { parseWav, wavHeader } from '../support/wav.ts';

const audio = (name) => fixture(`audio/${name}`);
const ordinary = (name) => audio(`ordinary/${name}`);
const SOURCE = parseWav(ordinary('source.wav'));
const TAGS = { title: 'Café <b>', artist: 'Björk' };
const BWF = { description: 'Side A', timeReference: 5e9 };

const edited = (file: Buffer, edit: (copy: Buffer) => unknown) => {
  const copy = Buffer.from(file);
  edit(copy);
  return copy;
};
const withDataLength = (length) =>
  edited(ordinary('source.wav'), (wav) => wav.writeUInt32LE(length, 40));
const id3 = (bytes) =>
  Buffer.concat([
    Buffer.from([73, 68, 51, 3, 0, 0, 0, (bytes >> 14) & 127, (bytes >> 7) & 127, bytes & 127]),
    Buffer.alloc(bytes),
  ]);

async function whole(content, name = '') {
  const decoded = await decodeFile(content);
  expect(decoded.fault, name).to.be.undefined;
  return decoded;
}

describe('an ordinary file', () => {
  it('gives its exact samples, whatever its header or its tags say', async () => {
    const [wav, flac] = [ordinary('source.wav'), ordinary('large-tag.flac')];
    const pipedRf64 = Buffer.concat([
      Buffer.from('RF64\xff\xff\xff\xffWAVEds64\x1c\0\0\0', 'latin1'),
      Buffer.alloc(28),
      withDataLength(0xffffffff).subarray(12),
    ]);
    const cases = {
      flac,
      'no least block': ordinary('min-block-zero.flac'),
      'a large tag': Buffer.concat([id3(700_000), flac]),
      'an old tag after': Buffer.concat([flac, Buffer.from('TAG'), Buffer.alloc(125)]),
      'a tag first': Buffer.concat([id3(15), wav]),
      'text after': Buffer.concat([wav, Buffer.from('\0Converted by some program. '.repeat(99))]),
      'piped by sox': withDataLength(0x7ffff000),
      'never finished': withDataLength(0),
      'a crashed recorder': withDataLength(40000),
      pipedRf64,
    };
    for (const [name, content] of Object.entries(cases)) {
      const { left, right, sampleRateHz } = await whole(content, name);
      expect([sampleRateHz, left.length], name).to.eql([44100, 44100]);
      expect([nullDb(left, SOURCE.left), nullDb(right, SOURCE.right)], name).to.eql([
        -Infinity,
        -Infinity,
      ]);
    }
  });

  it('opens at its own rate and length in the lossy forms', async () => {
    const apeCover = Buffer.alloc(30_032, 0xff);
    apeCover.write('APETAGEX\xd0\x07\0\0\x50\x75\0\0\x01\0\0\0\0\0\0\0', 30_000, 'latin1');
    const cases: [string | Buffer, number, number][] = [
      ['zeros-first.mp3', 44100, 1],
      ['zeros-after-tag.mp3', 44100, 1],
      ['starts-mid-frame.mp3', 44100, 0.97],
      ['vbr-no-header.mp3', 44100, 3.03],
      ['joined-mono-stereo.mp3', 44100, 6],
      ['late-start.ogg', 44100, 1],
      ['gap-between-pages.opus', 48000, 1],
      ['no-end-flag.opus', 48000, 1],
      ['longer-picture.webm', 48000, 1],
      ['default-channels.webm', 44100, 1],
      ['../sliced.webm', 48000, 1],
      [Buffer.concat([ordinary('starts-mid-frame.mp3'), apeCover]), 44100, 0.97],
      [Buffer.concat([audio('vorbis.ogg'), audio('vorbis.ogg')]), 32000, 2],
    ];
    for (const [index, [file, rate, seconds]] of cases.entries()) {
      const { left, sampleRateHz } = await whole(
        typeof file === 'string' ? ordinary(file) : file,
        `${index}`,
      );
      expect(sampleRateHz, `${index}`).to.equal(rate);
      expect(left.length / rate, `${index}`).to.be.closeTo(seconds, 0.015);
      expect(peak(left), `${index}`).to.be.above(0.05);
    }
  });

  it('keeps its overs, its 32 bits and its timing', async () => {
    expect(peak((await whole(ordinary('loud.mp3'))).left)).to.be.closeTo(1.21, 0.01);
    const deep = await whole(ordinary('32-bit.flac'));
    expect(nullDb(deep.left, sine(440, 0.3, deep.left.length, 44100))).to.be.below(-50);
    expect((2 * magnitudeAt(deep.right, 443, 44100)) / deep.right.length).to.be.closeTo(0.3, 0.003);
    expect(nullDb((await whole(ordinary('zeros-first.mp3'))).left, SOURCE.left)).to.be.below(-15);
    const opus = (await whole(ordinary('opus.mp4'))).left;
    const resampled = generate(47990, (i) => {
      const [at, share] = [Math.floor((i * 441) / 480), ((i * 441) / 480) % 1];
      return (1 - share) * SOURCE.left[at] + share * SOURCE.left[at + 1];
    });
    expect(opus).to.have.length(48000);
    expect(nullDb(opus.subarray(0, 47990), resampled)).to.be.below(-15);
  });

  it('is the same in Wave64, CAF and Ogg FLAC, and keeps its tags', async () => {
    const plain = parseWav(audio('s16le.wav')).left;
    for (const name of ['s24le.w64', 'tagged.caf', 'tagged.aiff', 'tagged.oga', 'tagged.wav'])
      expect(nullDb((await whole(audio(name))).left.subarray(0, 882), plain), name).to.equal(
        -Infinity,
      );
    expect(nullDb((await whole(audio('alaw.wav'))).left, plain)).to.be.below(-35);
    for (const name of ['caf', 'aiff', 'oga', 'mp3'])
      expect((await whole(audio(`tagged.${name}`))).tags, name).to.eql(TAGS);
    expect((await whole(audio('tagged.wav'))).tags).to.eql({ ...TAGS, ...BWF });
  });
});

describe('a file that is not whole', () => {
  const FRAME_LENGTHS = {
    's16.flac': 2304,
    'lame.mp3': 1152,
    'vorbis.ogg': 1024,
    'opus.ogg': 960,
    'tagged.oga': 2304,
  };
  const CHECKED = Object.keys(FRAME_LENGTHS);

  it('is called cut off wherever it is cut, and gives its start', async () => {
    const random = seededRandom(1);
    for (const name of [
      ...CHECKED,
      's24le.wav',
      's16be.aiff',
      's24le.w64',
      'tagged.caf',
      'sliced.webm',
    ]) {
      const file = audio(name);
      const wholeLength = (await whole(file)).left.length;
      for (let cut = 0; cut < 6; cut++) {
        const length = Math.floor(file.length * (0.3 + 0.69 * random()));
        const { fault, warning, left } = await decodeFile(file.subarray(0, length)).catch(
          ({ problem }) => ({ fault: problem }) as any,
        );
        // Only a loss of 5 ms, or of one frame of a compressed format, may pass with a warning.
        const slightFrames = FRAME_LENGTHS[name] ?? 0.005 * 22050;
        if (fault || wholeLength - left.length > slightFrames)
          expect(fault, `${name} at ${length}`).to.match(/^is cut off/);
        else expect(warning, `${name} at ${length}`).to.match(/cut short|is incomplete/);
      }
    }
    const { left } = await decodeFile(ordinary('min-block-zero.flac').subarray(0, 25000));
    expect(nullDb(left, SOURCE.left.subarray(0, 5 * 4608))).to.equal(-Infinity);
  });

  it('is called damaged where a stretch of it is lost', async () => {
    for (const name of CHECKED) {
      const start = Math.floor(0.7 * audio(name).length);
      expect(await faultOf(audio(name).fill(0, start, start + 400)), name).to.match(
        /^is damaged at 0:00/,
      );
    }
  });

  it('names a change of rate, and a codec that is not read', async () => {
    const { fault, left } = await decodeFile(ordinary('joined-rates.mp3'));
    expect(fault).to.include('from 44.1 kHz to 48 kHz at 0:03.0');
    expect(left).to.have.length(3 * 44100);
    expect(await faultOf(audio('alac.m4a'))).to.include('ALAC');
  });

  it('costs no more to read than its true size, whatever length it claims', async () => {
    const lie = Buffer.concat([wavHeader(200_000_000, 2, 48000), Buffer.alloc(8000)]);
    let asked = 0;
    const read = async (start, length) => (
      (asked += Math.min(length, lie.length)),
      lie.subarray(start, start + length)
    );
    const { report, chunks } = await openAudio({ size: lie.length, read });
    for await (const [left] of chunks) expect(left.buffer.byteLength).to.equal(4000);
    expect(report.fault).to.include('1000 of 200000000 samples');
    expect(asked).to.be.below(10 * lie.length);
  });

  it('gives finite samples or an error in our own words, under seeded damage', async () => {
    const names = ['', 'compressed/'].flatMap((folder) =>
      readdirSync(inProject('test/fixtures/audio', folder))
        .filter((name) => /\.(?!sh|md)/.test(name))
        .map((name) => folder + name),
    );
    const seeds = Number(process.env.FUZZ_SEEDS ?? 600);
    for (let seed = 1; seed <= seeds; seed++) {
      const random = seededRandom(seed);
      const below = (count) => Math.floor(count * random());
      const name = names[seed % names.length];
      const file = audio(name);
      for (let edits = below(4); edits >= 0; edits--) {
        // Headers come first, except in an MP4, whose index may come last.
        const near = below(Math.min(file.length, /\.(m|webm)/.test(name) ? 800 : 120));
        const at = [near, near, file.length - 1 - near, below(file.length)][below(4)];
        file.fill(
          [0, 0xff, 0x7f, below(256)][below(4)],
          at,
          Math.min(at + 1 + below(4), file.length),
        );
      }
      if (random() < 0.7) mendOggChecksums(file);
      const context = `seed ${seed}, ${name}`;
      await decodeFile(random() < 0.2 ? file.subarray(0, below(file.length)) : file).then(
        ({ left }) =>
          expect(Number.isFinite(peak(left)) && left.length < 400 * file.length, context).to.be
            .true,
        (error) =>
          expect(`${error.name} ${error.problem}`, context).to.match(/^FileError (is|has|gives) /),
      );
    }
  });
});

describe('a written file', () => {
  const grid = (bits, seed) =>
    noise(0.9, 10_000, seed).map((x) => Math.round(x * 2 ** (bits - 1)) / 2 ** (bits - 1));

  for (const type of ['wav', 'flac']) {
    it(`as ${type} keeps the tags, and samples that fit its format exactly`, async () => {
      for (const bits of [16, 24]) {
        const channels = [grid(bits, 1), grid(bits, 2)];
        channels[0].set([-1, 1 - 2 ** (1 - bits)]);
        const options = { sampleRateHz: 44100, format: `int${bits}`, tags: { ...TAGS, ...BWF } };
        const { left, right, tags } = await whole(await encodeFile(channels, type, options));
        expect([left, right, tags]).to.eql([...channels, options.tags]);
      }
    });
  }

  it('becomes RF64 past 4 GB, in a header of the same length', async () => {
    const options = { channels: 2, sampleRateHz: 96000, format: 'int24' } as const;
    const [small, large] = [10, 800_000_000].map((frames) =>
      Buffer.from(productHeader(options, frames)),
    );
    expect([small.toString('latin1', 0, 4), small.length]).to.eql(['RIFF', large.length]);
    // EBU Tech 3306: the sizes of the file and of the data, and the count of frames.
    expect(large.toString('latin1', 0, 16)).to.equal('RF64\xff\xff\xff\xffWAVEds64');
    const sizes = [20, 28, 36].map((at) => Number(large.readBigUInt64LE(at)));
    expect(sizes).to.eql([4.8e9 + large.length - 8, 4.8e9, 8e8]);
  });
});
