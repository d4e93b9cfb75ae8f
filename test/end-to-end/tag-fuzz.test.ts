/** Seeded damage to tags and markers. `FUZZ_SEEDS=100000` makes a long run. */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { carryOver } from '../../apps/formats/audio/metadata/carry-over.ts';
import {
  metadataFromAiffChunks,
  metadataFromCafChunks,
} from '../../apps/formats/audio/metadata/apple-chunks.ts';
import { metadataFromContainer } from '../../apps/formats/audio/metadata/container-tags.ts';
import { metadataFromFlacBlocks } from '../../apps/formats/audio/metadata/flac-blocks.ts';
import { readId3 } from '../../apps/formats/audio/metadata/id3-reader.ts';
import { metadataFromMatroska } from '../../apps/formats/audio/metadata/matroska-tags.ts';
import { withoutOuterTags } from '../../apps/formats/audio/metadata/outer-tags.ts';
import { atSampleRate, inPassage } from '../../apps/formats/audio/metadata/retime.ts';
import { readVorbisComments } from '../../apps/formats/audio/metadata/vorbis-comments.ts';
import { metadataFromWavChunks } from '../../apps/formats/audio/metadata/wav-chunks.ts';
import { blobSource } from '../../apps/formats/audio/byte-source.ts';
import {
  chunk,
  chunksIn,
  chunksOf,
  commentsOf,
  ebml,
  FLAC_BLOCK,
  flacBlocks,
  id3Frame,
  id3Tag,
  markersOf,
  words,
} from '../reference/tags.ts';
import { decodeFile, encodeFile } from '../support/audio-files.ts';
import { seededRandom } from '../support/signals.ts';
import { fixture } from './fixture.ts';

const RATE = 44100;
/** A zero inside a picture's MIME type. */
const SEEDS_THAT_FAILED = [2489];
const tagged = (name) => fixture(`audio/tags/${name}`);
const bytes = (text: string) => Buffer.from(text, 'latin1');
const hex = (text: string) => Buffer.from(text.replaceAll(' ', ''), 'hex');
const [bwf, cues, disc] = [
  chunksOf(tagged('bwf-ixml.wav')),
  chunksOf(tagged('cues-loop.wav')),
  tagged('disc.flac'),
];
const [picture] = flacBlocks(disc, FLAC_BLOCK.picture);

const named = (ids: string[], bodies: Buffer[]) =>
  ids.map((id, index) => ({ id, body: bodies[index] }));
const wavParser =
  (...ids: string[]) =>
  (bodies) =>
    metadataFromWavChunks(named(ids, bodies), { sampleRateHz: RATE, isLittleEndian: true });
const comments = (...texts: string[]) =>
  Buffer.concat([
    words(0, texts.length),
    ...texts.flatMap((text) => [words(text.length), bytes(text)]),
  ]);
const simpleTag = ebml('67c8', ebml('45a3', 'TITLE'), ebml('4487', 'Song'));
const apeItems = Buffer.concat([
  words(4, 0),
  bytes('Track\x003/12'),
  words(9, 2),
  bytes('Cover Art (Front)\0a\0\x89PNG123'),
]);
const syncPoint = '<SYNC_POINT><SYNC_POINT_LOW>9000</SYNC_POINT_LOW></SYNC_POINT>';

/** Each parser, with undamaged input for it. */
const PARSERS: [string, Buffer[], (parts: Buffer[]) => any][] = [
  ['BWF and iXML', [bwf.bext, bytes(`${bwf.iXML}${syncPoint}`)], wavParser('bext', 'iXML')],
  [
    'WAV markers',
    [
      cues['cue '],
      Buffer.concat([cues.adtl, chunk('ltxt', [words(1, 900), 'rgn ', words(0, 0), 'Text\0'])]),
      cues.smpl,
    ],
    wavParser('cue ', 'LIST', 'smpl'),
  ],
  [
    'INFO',
    [Buffer.concat([bytes('INFO'), chunk('INAM', ['Caf\xe9\0']), chunk('ITRK', ['3/12\0'])])],
    wavParser('LIST'),
  ],
  ['ID3 from ffmpeg', [tagged('song.mp3').subarray(0, 450)], ([tag]) => readId3(tag)],
  [
    'ID3 unsynchronised',
    [tagged('unsync-v23.mp3').subarray(0, 60), tagged('unsync-v24.mp3').subarray(0, 60)],
    wavParser('id3 ', 'id3 '),
  ],
  [
    'ID3 frames',
    [
      id3Tag(
        3,
        id3Frame('COMM', '\x01eng\xff\xfea\0\0\0\xff\xfeb\0'),
        id3Frame('TCON', '\0(17)'),
        id3Frame('TDAT', '\x000102'),
        id3Frame('TYER', '\x001987'),
        id3Frame('PRIV', 'a\0b'),
      ),
    ],
    ([tag]) => readId3(tag),
  ],
  [
    'FLAC blocks',
    [4, 5, 6].map((type) => flacBlocks(disc, type)[0]),
    (bodies) =>
      metadataFromFlacBlocks(
        bodies.map((body, i) => ({ type: 4 + i, body })),
        RATE,
      ),
  ],
  [
    'Vorbis comments',
    [
      comments(
        'CHAPTER001=00:00:00.200',
        'CHAPTER001NAME=A',
        'LOOPSTART=6000',
        'LOOPLENGTH=10',
        'TIME_REFERENCE=99',
        `METADATA_BLOCK_PICTURE=${picture.toString('base64')}`,
      ),
    ],
    ([body]) => readVorbisComments(body),
  ],
  [
    'AIFF',
    [
      hex('0002 0001 00001388 014100 02 00002000 0142'),
      hex('3c00007f017f0000 0001 0001 0002 0000 0000 0000'),
      hex('0001 00000000 0001 0002 4869'),
    ],
    (bodies) => metadataFromAiffChunks(named(['MARK', 'INST', 'COMT'], bodies), RATE),
  ],
  [
    'CAF',
    [
      bytes('\0\0\0\x01title\0Song\0'),
      hex(`00000000 00000001 00000000 40b3880000000000 00000001 ${'00'.repeat(12)}`),
      hex('00000001 00000001 0000000000000000 4100'),
    ],
    (bodies) => metadataFromCafChunks(named(['info', 'mark', 'strg'], bodies), RATE),
  ],
  [
    'Matroska',
    [
      ebml('7373', ebml('63c0', ebml('68ca', '\x1e')), simpleTag),
      ebml('45b9', ebml('b6', ebml('91', '\x10\0\0\0'), ebml('80', ebml('85', 'A')))),
    ],
    ([tags, chapters]) => metadataFromMatroska({ tags, chapters }),
  ],
  [
    'MP4 chapters',
    [hex('01000000 00000000 01 0000000000124f80 01 41')],
    ([chpl]) => metadataFromContainer({ raw: { chpl } }),
  ],
  [
    'APE and ID3v1',
    [
      apeItems,
      Buffer.concat([bytes('APETAGEX'), words(2000, apeItems.length + 32, 2, 0, 0, 0)]),
      bytes('TAGSong'.padEnd(128, '\0')),
    ],
    async (parts) =>
      (await withoutOuterTags(blobSource(new Blob(['audio', ...(parts as any)]))))[1],
  ],
];

function damaged(part: Buffer, below: (count: number) => number) {
  let copy = Buffer.from(part);
  for (let blows = below(4); blows > 0; blows--) {
    const [at, from] = [below(copy.length), below(copy.length)];
    const end = Math.min(at + 1 + below(4), copy.length);
    const harms = [
      () => copy.fill([0, 0xff, 0x7f, 1, below(256)][below(5)], at, end),
      () => copy.fill((copy[at] ?? 0) ^ (1 << below(8)), at, Math.min(at + 1, end)),
      () => Buffer.concat([copy.subarray(0, at), copy.subarray(from)]),
      () => copy.subarray(0, at),
    ];
    copy = harms[[0, 0, 1, 1, 2, 3][below(6)]]();
  }
  return copy;
}

/** Writes a short file with this metadata, and checks it with the strict reference reader and with ours. */
async function expectSoundFile(source, type: 'wav' | 'flac', sampleRateHz: number) {
  const samples = Float32Array.of(0.5, -0.25, 0.125);
  const options = { sampleRateHz, format: 'int16' } as const;
  const { metadata } = carryOver(source, { type, ...options });
  const file = Buffer.from(await encodeFile([samples], type, { ...options, metadata }));
  if (type === 'wav') {
    for (const [id, body] of chunksIn(file)) if (id === 'INFO' || id === 'adtl') chunksIn(body, 4);
    const frames = metadata.markers.map(({ seconds }) => Math.round(seconds * sampleRateHz));
    expect(markersOf(file).map(([frame]) => frame)).to.eql(frames);
  } else {
    for (const comment of commentsOf(file)) expect(comment).to.match(/^[ -<>-}]+=/);
  }
  const again = await decodeFile(file);
  expect([again.left, again.fault, again.metadata.omitted]).to.eql([samples, undefined, []]);
  expect(again.metadata.markers.length).to.be.at.least(metadata.markers.length);
  expect(again.metadata.pictures.map(({ data }) => [...data])).to.eql(
    metadata.pictures.map(({ data }) => [...data]),
  );
}

describe('the tag and marker parsers', () => {
  it('read the sound samples that the fuzz starts from', async () => {
    for (const [name, parts, parse] of PARSERS) {
      const { fields, markers, omitted } = await parse(parts);
      expect([fields.length + markers.length > 0, omitted], name).to.eql([true, []]);
    }
  });

  it('never throw under seeded damage, and what they keep makes a sound file', async () => {
    const seeds = Number(process.env.FUZZ_SEEDS ?? 500);
    for (const seed of [...SEEDS_THAT_FAILED, ...Array(seeds).keys()]) {
      const random = seededRandom(seed);
      const below = (count) => Math.floor(count * random());
      const [name, parts, parse] = PARSERS[seed % PARSERS.length];
      try {
        const read = await parse(parts.map((part) => damaged(part, below)));
        const sampleRateHz = [RATE, RATE, 8000][below(3)];
        const passage = {
          sampleRateHz,
          sourceFrames: 1e5,
          startFrame: below(2) * below(6000),
          endFrame: 1e5,
        };
        const metadata = inPassage(atSampleRate(read, RATE, sampleRateHz), passage);
        await expectSoundFile(metadata, below(2) ? 'wav' : 'flac', sampleRateHz);
      } catch (cause) {
        throw new Error(`Seed ${seed}, ${name}: ${(cause as Error).message}`, { cause });
      }
    }
  });

  it('stop at 65,536 entries, and say so', async () => {
    const values = id3Tag(
      4,
      Buffer.concat([bytes('TPE1\0\x10\0\x01\0\0\x03'), Buffer.alloc(2 ** 18, 'a\0')]),
    );
    const entries = Buffer.concat([
      bytes('INFO'),
      Buffer.alloc(10 * 70_000, chunk('IART', ['a\0'])),
    ]);
    expect(readId3(values).omitted).to.eql(['the part of the ID3 tag beyond 65536 entries']);
    expect(wavParser('LIST')([entries]).fields).to.have.length(65536);
  });
});
