/** Where compressed audio starts and ends: edit lists, padding, and files that lack a few bytes. */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { blobSource } from '../../apps/formats/audio/byte-source.ts';
import { openAudio } from '../../apps/formats/audio/open-audio.ts';
import { readAudioFile } from '../../apps/rack/files/audio-file.ts';
import { randomFlac } from '../reference/flac.ts';
import { decodeFile, faultOf } from '../support/audio-files.ts';
import { FLAC_CONTAINERS, mendOggChecksums, silentWebm, withEdits } from '../support/containers.ts';
import { magnitudeAt, nullDb, peak } from '../support/measure.ts';
import { seededRandom, sine } from '../support/signals.ts';
import { fixture } from './fixture.ts';
import { monoWav } from '../support/wav.ts';

const audio = (name) => fixture(`audio/${name}`);
const compressed = (name) => audio(`compressed/${name}`);

describe('an edit list', () => {
  // At 8 kHz a millisecond is eight samples.
  const stream = randomFlac({ bits: 16, channels: 2, sampleRateHz: 8000 }, 40, seededRandom(1));
  const edited = async (edits) => withEdits(await FLAC_CONTAINERS.MP4(stream), edits);
  const part = (start, end?) => [...stream.floats[1].subarray(start, end)];

  it('is followed to the sample', async () => {
    const cases: Record<string, [number[][], number[]]> = {
      'trimmed at both ends': [[[0.1, 123]], part(123, 923)],
      'with no duration': [[[0, 500]], part(500)],
      'starting late': [
        [
          [0.05, -1],
          [0.1, 77],
        ],
        part(77, 877),
      ],
      'with a cut and a pause': [
        [
          [0.01, 0],
          [0.02, 300],
          [0.005, -1],
          [0.01, 1000],
        ],
        [...part(0, 80), ...part(300, 460), ...Array(40).fill(0), ...part(1000, 1080)],
      ],
      'out of order': [
        [
          [0.02, 900],
          [0.1, 200],
        ],
        [...part(900, 1060), ...part(200, 1000)],
      ],
    };
    for (const [name, [edits, expected]] of Object.entries(cases)) {
      const { right, fault, expectedFrames } = await decodeFile(await edited(edits));
      expect([fault, expectedFrames], name).to.eql([undefined, expected.length]);
      expect([...right], name).to.eql(expected);
    }
  });

  it('that changes the speed is refused by name', async () => {
    expect(await faultOf(await edited([[0.1, 0, 2]]))).to.include('an edit that changes its speed');
  });

  it('gives no more than it asks for, or an error in our own words, under seeded damage', async () => {
    const file = await edited([
      [0.01, 0],
      [0.005, -1],
      [0.02, 300],
    ]);
    for (let seed = 1; seed <= Number(process.env.FUZZ_SEEDS ?? 600) / 6; seed++) {
      const random = seededRandom(seed);
      const copy = Buffer.from(file);
      copy[file.indexOf('edts') - 4 + Math.floor(60 * random())] = 256 * random() ** 3;
      try {
        const { chunks } = await openAudio(blobSource(new Blob([copy])));
        let frames = 0;
        for await (const [left] of chunks) frames += left.length;
        expect(frames, `seed ${seed}`).to.be.below(3601 * 8000);
      } catch (error) {
        expect(error.name, `seed ${seed}: ${error.message}`).to.equal('FileError');
      }
    }
  });
});

describe('a lossy file', () => {
  it('starts and ends on the very samples of its source', async () => {
    const names = 'opus.webm live.webm long-frames.opus index-first.mp4 starts-late.mp4 vorbis.mp4';
    for (const name of names.split(' ')) {
      const { left, isMono, fault, warning } = await decodeFile(compressed(name));
      expect([left.length, fault, warning], name).to.eql([24000, undefined, undefined]);
      // A shift of one sample would leave −25 dB.
      const tone = sine(440, 0.5, 24000, 48000);
      const mix = sine(1000, 0.25, 24000, 48000).map((x, i) => (x + tone[i]) / 2);
      const [read, source] = [left, isMono ? mix : tone].map((x) => x.subarray(4800, -480));
      expect(nullDb(read, source), name).to.be.below(-27);
    }
  });

  it('starts and ends where a tool cut it without decoding', async () => {
    const { left, fault } = await decodeFile(compressed('stream-copy-cut.opus'));
    expect(fault).to.be.undefined;
    // The cut was asked for at 0.101 s, and runs to the end. Its first 80 ms lack their history.
    const source = sine(440, 0.5, 24000, 48000).subarray(4848);
    expect(left).to.have.length(source.length);
    expect(nullDb(left.subarray(3840, -480), source.subarray(3840, -480))).to.be.below(-27);
  });

  it('is called damaged if its Opus header has no channels or a wrong mapping', async () => {
    for (const [offset, value] of [
      [9, 0],
      [18, 1],
    ]) {
      const file = audio('opus.ogg');
      file[file.indexOf('OpusHead') + offset] = value;
      mendOggChecksums(file);
      expect(await faultOf(file)).to.match(/^is damaged: its (Opus )?header/);
    }
  });

  it('is called damaged if its packets crash the decoder', async () => {
    // A wrong count of segments turns the comment header and what follows into packets of audio.
    const file = compressed('stream-copy-cut.opus');
    file.fill(20, 73, 75).fill(0x7f, 101, 103).fill(0x7f, 117, 121);
    mendOggChecksums(file);
    expect(await faultOf(file)).to.match(/^is damaged/);
  });

  it('plays on where MP3 frames turn from stereo to mono', async () => {
    const { left, fault } = await decodeFile(compressed('mode-switch.mp3'));
    expect(fault).to.be.undefined;
    // The window holds 11 periods of the tone. LAME scales it by 0.95, and ffmpeg reads the same level.
    for (let start = 2400; start < 22800; start += 300) {
      const level = magnitudeAt(left.subarray(start, start + 1200), 440, 48000) / 600;
      expect(level, `at ${start}`).to.be.closeTo(0.475, 0.005);
    }
  });
});

describe('a file that lacks its last few bytes', () => {
  it('is read with a warning, and loses no more than one frame of its format', async () => {
    for (const [name, missingBytes, mostLostFrames] of [
      ['s16.flac', 3, 2304],
      ['tagged.oga', 3, 2304],
      ['lame.mp3', 3, 1152],
      ['vorbis.ogg', 3, 1024],
      ['opus.ogg', 3, 960],
      ['compressed/index-first.mp4', 3, 960],
      ['compressed/index-first.mov', 5, 2],
      ['compressed/opus.webm', 3, 0],
      ['compressed/starts-late.mp4', 3, 0],
      ['ordinary/longer-picture.webm', 3, 0],
      ['compressed/opus.webm', 60, 960],
    ] as const) {
      const whole = await decodeFile(audio(name));
      const { left, fault, warning } = await decodeFile(audio(name).subarray(0, -missingBytes));
      expect([fault, typeof warning], name).to.eql([undefined, 'string']);
      expect(whole.left.length - left.length, name).to.be.within(0, mostLostFrames);
      expect(left, name).to.eql(whole.left.subarray(0, left.length));
    }
    const { fault, warning } = await decodeFile(compressed('last-frame-short.mp3'));
    expect([fault, warning]).to.eql([
      undefined,
      'Its last frame is incomplete, so it may have been longer.',
    ]);
  });

  it('is cut off if they belong to the index of an MP4', async () => {
    const file = compressed('starts-late.mp4');
    expect(await faultOf(file.subarray(0, file.lastIndexOf('stco') + 12))).to.include(
      'before the index',
    );
  });

  it('is cut off once more than that is missing', async () => {
    for (const name of ['index-first.mp4', 'index-first.mov', 'opus.webm', '20-bit.oga'])
      expect(
        await faultOf(compressed(name).subarray(0, -0.3 * compressed(name).length)),
        name,
      ).to.match(/^is cut off/);
  });
});

describe('a stream', () => {
  it('knows its length to a fifth of a second before it is decoded', async () => {
    const noLength = audio('s16.flac').fill(0, 22, 26);
    const chained = Buffer.concat([
      audio('vorbis.ogg'),
      await FLAC_CONTAINERS.Ogg(
        randomFlac({ bits: 8, channels: 1, sampleRateHz: 32000 }, 200, seededRandom(2)),
      ),
    ]);
    const files = [
      compressed('live.webm'),
      compressed('opus.webm'),
      audio('sliced.webm'),
      noLength,
      chained,
    ];
    for (const [index, file] of files.entries()) {
      const { report, sampleRateHz } = await openAudio(blobSource(new Blob([file])));
      const { left } = await decodeFile(file);
      expect(report.expectedFrames, `${index}`).to.be.closeTo(left.length, 0.21 * sampleRateHz);
    }
  });

  it('reports samples that are not finite as a fault, and passes zeros in their place', async () => {
    for (const value of [NaN, Infinity, -Infinity]) {
      const samples = sine(440, 0.5, 9600, 48000).fill(value, 4800, 4803);
      const { left, fault } = await decodeFile(monoWav(samples));
      expect(fault).to.equal('is damaged at 0:00.1: it has infinite or NaN samples.');
      expect(peak(left.subarray(4800, 4803))).to.equal(0);
    }
  });
});

describe('a file that is too long for the rack', () => {
  const refusalOf = (content: Buffer) =>
    readAudioFile(new File([content], 'long')).catch(({ message }) => message);

  // A refusal that came only while decoding would give the limit as the length.
  it('is refused before it is decoded, even if it states no length', async () => {
    expect(await refusalOf(await silentWebm(96))).to.match(
      /is too long: 96.0 minutes, where the limit at 48 kHz is 93.8. The command/,
    );
  });

  it('is not sent to the command if that cannot read it', async () => {
    // An ADTS header for eight bytes of stereo AAC at 48 kHz.
    const frame = Buffer.from('fff14c80011ffc00', 'hex');
    const aac = Buffer.alloc((frame.length * 96 * 60 * 48000) / 1024, frame);
    expect(await refusalOf(aac)).to.match(/96.0 minutes.* Split it into shorter files.$/);
  });
});
