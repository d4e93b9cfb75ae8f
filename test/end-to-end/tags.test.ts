/** What tags, pictures, markers and loops become in a converted file. */
import { expect } from 'chai';
import { describe, it } from 'node:test';
import { metadataFromMatroska } from '../../apps/formats/audio/metadata/matroska-tags.ts';
import {
  bext,
  chunk,
  chunksOf,
  commentsOf,
  cue,
  ebml,
  FLAC_BLOCK,
  flacBlocks,
  id3Frame,
  id3Tag,
  infoOf,
  loopsOf,
  markersOf,
  pictures,
  riff,
  sampler,
  silence,
  timeReferenceOf,
  words,
} from '../reference/tags.ts';
import { convertFile, decodeFile } from '../support/audio-files.ts';
import { fixture } from './fixture.ts';

const tagged = (name) => fixture(`audio/tags/${name}`);
const wavWith = (...chunks) => riff(...silence(20000), ...chunks);

describe('FLAC to FLAC', () => {
  it('keeps every comment, in order and with its repeats, and the cover', async () => {
    const { file, notice } = await convertFile(tagged('album.flac'), 'flac');
    expect(commentsOf(file))
      .to.have.length(8)
      .and.eql(commentsOf(tagged('album.flac')));
    expect(pictures(file))
      .to.have.length(1)
      .and.eql(pictures(tagged('album.flac')));
    expect(notice).to.be.undefined;
  });

  it('keeps the cue sheet and all pictures, and drops ReplayGain and loudness', async () => {
    const source = tagged('disc.flac');
    const { file, notice } = await convertFile(source, 'flac');
    expect(commentsOf(file)).to.eql(commentsOf(source).filter((x) => !/^(REPLAY|R128)/.test(x)));
    expect(commentsOf(file)).to.include.members(['Mood=calm', 'EMPTY=', 'LYRICS=One\nTwo = 2']);
    for (const type of [FLAC_BLOCK.cueSheet, FLAC_BLOCK.picture])
      expect(flacBlocks(file, type)).to.eql(flacBlocks(source, type)).and.not.be.empty;
    expect(notice).to.equal('Dropped as no longer true: ReplayGain, loudness and peak data.');
  });
});

describe('WAV to WAV', () => {
  it('keeps markers with their labels, and loops', async () => {
    const { file, notice } = await convertFile(tagged('cues-loop.wav'), 'wav');
    expect(markersOf(file)).to.eql([
      [5000, 'Song 1'],
      [15000, 'Song 2'],
    ]);
    expect([loopsOf(file), notice]).to.eql([[[5000, 14999]], undefined]);
  });

  it('keeps all of BWF, and iXML', async () => {
    const { file } = await convertFile(tagged('bwf-ixml.wav'), 'wav');
    const [before, after] = [tagged('bwf-ixml.wav'), file].map(chunksOf);
    expect(after.iXML).to.eql(before.iXML);
    // The texts and the time reference come before the version, and the coding history comes last.
    expect(after.bext.subarray(0, 346)).to.eql(before.bext.subarray(0, 346));
    expect(`${after.bext.subarray(602)}`).to.equal('A=ANALOGUE,M=stereo,T=Deck 1\r\n');
  });

  it('keeps notes, regions, sampler settings and unknown chunks byte for byte', async () => {
    const extras = [
      cue(100, 7000),
      chunk('LIST', [
        'adtl',
        chunk('ltxt', [words(1, 4000), 'rgn ', Buffer.alloc(8)]),
        chunk('labl', [words(1), 'Verse\0']),
        chunk('note', [words(2), 'Dropout\0']),
      ]),
      sampler(100, 4099),
      chunk('LIST', ['INFO', chunk('INAM', ['Take\0']), chunk('IXYZ', ['Unknown\0'])]),
      chunk('cart', ['odd']),
      chunk('chna', [words(2)]),
    ];
    const { file, notice } = await convertFile(wavWith(...extras), 'wav');
    for (const extra of extras) expect(file.includes(extra), `${extra}`).to.be.true;
    expect(notice).to.be.undefined;
  });

  it('drops peak and loudness data from chunks, BWF and iXML', async () => {
    const loud = bext('Side A', 7);
    loud.writeUInt16LE(2, 346);
    loud.writeInt16LE(-2300, 412);
    const xml = (inner) => `<BWFXML><NOTE>Hi</NOTE>${inner}</BWFXML>`;
    const source = wavWith(
      chunk('PEAK', [words(1, 0, 0, 0)]),
      chunk('levl', [words(0)]),
      chunk('bext', [loud]),
      chunk('iXML', [xml('<LOUDNESS><LOUDNESS_VALUE>-23</LOUDNESS_VALUE></LOUDNESS>')]),
    );
    const { file, notice } = await convertFile(source, 'wav');
    const { bext: kept, iXML, ...others } = chunksOf(file);
    expect([Object.keys(others), `${iXML}`]).to.eql([['fmt ', 'data'], xml('')]);
    expect([kept.readUInt16LE(346), kept.readInt16LE(412), timeReferenceOf(file)]).to.eql([
      1, 0, 7,
    ]);
    expect(notice).to.equal('Dropped as no longer true: loudness and peak data.');
  });

  it("keeps BWF's own values where an ID3 tag disagrees", async () => {
    const tag = id3Tag(
      3,
      id3Frame('TXXX', '\0DESCRIPTION\0Other'),
      id3Frame('TXXX', '\0TIME_REFERENCE\x0070'),
    );
    const { file } = await convertFile(
      wavWith(chunk('bext', [bext('Side A', 7)]), chunk('id3 ', [tag])),
      'wav',
    );
    expect(chunksOf(file).bext.subarray(0, 346)).to.eql(bext('Side A', 7).subarray(0, 346));
    expect(`${chunksOf(file)['id3 ']}`).to.include('Other');
  });

  it('finds the tags after a pad byte that is not zero', async () => {
    const { file } = await convertFile(tagged('pad-loses-tags.wav'), 'wav');
    expect([infoOf(file).INAM, timeReferenceOf(file)]).to.eql(['Take 1', 158_760_000]);
    expect(`${chunksOf(file).bext}`).to.match(/^Tape 12 side A\0/);
  });

  it('reads text as Windows-1252 where it is not UTF-8', async () => {
    const list = chunk('LIST', ['INFO', chunk('INAM', ['It\x92s Caf\xe9 \x96 live\0'])]);
    expect(infoOf((await convertFile(wavWith(list), 'wav')).file).INAM).to.equal(
      'It’s Café – live',
    );
  });
});

describe('between formats', () => {
  const USUAL = [
    'TITLE=Café <b>',
    'ARTIST=Björk',
    'ALBUM=Live',
    'TRACKNUMBER=3',
    'DATE=1987',
    'GENRE=Folk',
  ];
  const COVER = pictures(tagged('disc.flac'))[0].subarray(-60);

  for (const ending of ['mp3', 'mp4', 'aiff', 'opus', 'mka']) {
    it(`the usual fields, the chapters and the cover come from ${ending}`, async () => {
      const { file } = await convertFile(tagged(`song.${ending}`), 'flac');
      const comments = commentsOf(file).map((x) =>
        x.replace(/^[^=]*/, (name) => name.toUpperCase()),
      );
      // Vorbis comments pass unchanged, and ffmpeg writes "3/12" there.
      expect(comments.map((x) => x.replace('3/12', '3'))).to.include.members(USUAL);
      expect(comments.join())
        .to.match(/=00:00:00.120,CHAPTER00\dNAME=Verse/)
        .and.not.include('REPLAY');
      if (ending !== 'opus') expect(pictures(file)[0].subarray(-60)).to.eql(COVER);
    });
  }

  it('FLAC comes back whole from a trip through WAV', async () => {
    const wav = (await convertFile(tagged('album.flac'), 'wav')).file;
    expect(infoOf(wav)).to.include({ INAM: 'Song', IART: 'Ann; Bob', IPRD: 'Live', ICRD: '1987' });
    const { file } = await convertFile(wav, 'flac');
    expect(commentsOf(file)).to.have.members(commentsOf(tagged('album.flac')));
    expect(pictures(file)[0].subarray(-60)).to.eql(pictures(tagged('album.flac'))[0].subarray(-60));
  });

  it("a cue sheet's tracks become markers, and markers become chapters", async () => {
    expect(markersOf((await convertFile(tagged('disc.flac'), 'wav')).file)).to.eql([
      [0, 'Track 1'],
      [44100, 'Track 2'],
    ]);
    const { file, notice } = await convertFile(tagged('cues-loop.wav'), 'flac');
    expect(commentsOf(file)).to.include.members([
      'CHAPTER002=00:00:00.340',
      'CHAPTER002NAME=Song 2',
    ]);
    expect(notice).to.equal('Not carried over: loops, sampler settings.');
  });

  it('ID3 is read when it is unsynchronised, misnamed or says a thing twice', async () => {
    for (const name of ['unsync-v23.mp3', 'unsync-v24.mp3'])
      expect((await decodeFile(tagged(name))).tags.title, name).to.equal('Song');
    const frames = { 'TP1\0': '\0Ann', TYER: '\x001987', TDRC: '\x001987', TCON: '\0(17)(80)' };
    const tag = id3Tag(3, ...Object.entries(frames).map(([id, body]) => id3Frame(id, body)));
    const { file } = await convertFile(wavWith(chunk('id3 ', [tag])), 'flac');
    expect(commentsOf(file)).to.eql(['ARTIST=Ann', 'DATE=1987', 'GENRE=Rock', 'GENRE=Folk']);
  });

  it("Matroska's song does not take its album's title", () => {
    const tag = (level, fields) =>
      ebml(
        '7373',
        ebml('63c0', ebml('68ca', Buffer.of(level))),
        ...Object.entries<string>(fields).map(([name, text]) =>
          ebml('67c8', ebml('45a3', name), ebml('4487', text)),
        ),
      );
    const tags = Buffer.concat([
      tag(50, { TITLE: 'Live', ARTIST: 'Ann', TOTAL_PARTS: '12' }),
      tag(30, { TITLE: 'Song', PART_NUMBER: '3', DURATION: '00:00:01' }),
    ]);
    expect(Object.fromEntries(metadataFromMatroska({ tags }).fields)).to.eql({
      TITLE: 'Song',
      TRACKNUMBER: '3',
      ALBUM: 'Live',
      ALBUMARTIST: 'Ann',
      ARTIST: 'Ann',
      TRACKTOTAL: '12',
    });
  });

  it("a damaged tag, and Wave64's own chunks, are named and do not fail the file", async () => {
    const list = chunk('LIST', ['INFO', chunk('INAM', ['Take\0']), 'IART', words(99), 'An']);
    const { file, notice } = await convertFile(wavWith(list), 'wav');
    expect(infoOf(file)).to.eql({ INAM: 'Take' });
    expect(notice).to.equal('Not carried over: the damaged part of the INFO list.');
    const markerGuid = Buffer.from('5662f7ab2d39d21186c700c04f8edb8a', 'hex');
    const wave64 = fixture('audio/s24le.w64');
    const marked = Buffer.concat([
      wave64.subarray(0, 40),
      markerGuid,
      words(32, 0, 0, 0),
      wave64.subarray(40),
    ]);
    expect((await convertFile(marked, 'wav')).notice).to.include("Wave64's own markers");
  });
});
