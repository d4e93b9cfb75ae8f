/** Tags and markers through the built command and the rack's export. */
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import {
  bext,
  chunk,
  chunksIn,
  chunksOf,
  commentsOf,
  cue,
  formatChunk,
  loopsOf,
  markersOf,
  pictures,
  riff,
  sampler,
  silence,
  timeReferenceOf,
} from '../reference/tags.ts';
import { useFolder } from './command.ts';
import { fixture } from './fixture.ts';
import { useBrowser } from './page-driver.ts';

const tagged = (name) => fixture(`audio/tags/${name}`);

describe('the command', () => {
  const folder = useFolder();

  it('keeps markers on their sound through latency and a tail, and names a loss in one line', () => {
    const click = Buffer.alloc(2 * 9000);
    click.writeInt16LE(16000, 2 * 5000);
    folder.write(
      'in.wav',
      riff(
        formatChunk(1, 16),
        chunk('data', [click]),
        cue(5000),
        chunk('iXML', ['<BWFXML/>']),
        sampler(0, 99),
      ),
    );
    const chain = '--effect ts808 --set mix=0 --effect plate --set mix=5%';
    expect(
      folder.run(`render in.wav -o out.wav ${chain} --format same --channels 1`).stderr,
    ).to.equal('');
    const { data } = chunksOf(folder.read('out.wav'));
    const samples = [...new Int16Array(Uint8Array.from(data).buffer)];
    expect(samples.length).to.be.above(20000);
    expect(markersOf(folder.read('out.wav'))).to.eql([
      [samples.findIndex((x) => x > 8000), undefined],
    ]);
    expect(folder.run('render in.wav -o out.flac').stderr).to.equal(
      'outboard-wam: “in.wav”: Not carried over: loops, sampler settings, iXML.\n',
    );
  });

  it('puts nothing between the format and the audio, even when the length is not known', () => {
    for (const name of ['song.mp3', 'song.opus', 'bwf-ixml.wav'])
      folder.write(`in/${name.replace('.', '-')}.wav`, tagged(name));
    folder.run('render in --out-dir out');
    const starts = folder.list('out').map((name) =>
      chunksIn(folder.read(`out/${name}`))
        .slice(0, 2)
        .map(([id]) => id),
    );
    expect(starts).to.eql(Array(3).fill(['fmt ', 'data']));
  });

  const isMissing = (tool) => spawnSync(tool, ['--version']).error !== undefined;
  const skip = ['flac', 'ffprobe'].some(isMissing) && 'needs flac and ffprobe';

  it('writes what flac takes without a warning, and tags that ffprobe reads', { skip }, () => {
    const tool = (line) => {
      const [name, ...args] = line.split(' ');
      const { status, stdout, stderr } = spawnSync(name, args, {
        cwd: folder.path(),
        encoding: 'utf8',
      });
      expect([status, stderr], line).to.eql([0, '']);
      return stdout;
    };
    for (const name of ['song.mp3', 'disc.flac', 'pad-loses-tags.wav'])
      folder.write(`in/${name}`, tagged(name));
    for (const type of ['wav', 'flac']) {
      folder.run(`render in --out-dir out --type ${type} --channels same --effect plate --jobs 1`);
      for (const name of ['song', 'disc', 'pad-loses-tags'])
        tool(`flac -s -w ${type === 'wav' ? '-f -o scratch.flac' : '-t'} out/${name}.${type}`);
      const probe = `ffprobe -v error -show_format -show_streams -show_chapters out/song.${type}`;
      for (const fact of [
        'title=Café <b>',
        'artist=Björk',
        'codec_name=png',
        'start_time=0.120000',
        'title=Verse',
      ])
        expect(tool(probe).toLowerCase(), type).to.include(fact.toLowerCase());
    }
  });
});

describe("the rack's export", () => {
  const site = useBrowser();
  const exported = async (driver, button) => readFileSync((await driver.download(button)).path);

  it('keeps the comments and the cover, and says what it could not carry', async () => {
    const driver = await site.visit('/eq/');
    await driver.openAudio(tagged('album.flac'), 'album.flac');
    await driver.page.select('[aria-label="File type"]', 'flac');
    const flac = await exported(driver, 'Export FLAC');
    expect([commentsOf(flac), pictures(flac)]).to.eql([
      commentsOf(tagged('album.flac')),
      pictures(tagged('album.flac')),
    ]);
    await driver.openAudio(tagged('bwf-ixml.wav'));
    expect(commentsOf(await exported(driver, 'Export FLAC'))).to.include('ORIGINATOR=Archive');
    expect(await driver.notice()).to.include('Not carried over: iXML.');
  });

  it('keeps markers, loops and the time reference on their sound in a passage', async () => {
    const stamp = (count) =>
      `<BWFXML><BWF_TIME_REFERENCE_LOW>${count}</BWF_TIME_REFERENCE_LOW></BWFXML>`;
    const extras = [
      cue(15999, 16000, 20000, 24000),
      sampler(17000, 17999),
      chunk('bext', [bext('', 1000)]),
      chunk('iXML', [stamp(1000)]),
    ];
    const driver = await site.visit('/eq/');
    await driver.openAudio(riff(...silence(100 * 8000, 8000), ...extras));
    // Each arrow moves by a hundredth of the length, so this marks frames 16,000 to 24,000.
    await driver.page.focus('#position');
    for (const key of ['ArrowRight', 'ArrowRight', 'i', 'ArrowRight', 'o'])
      await driver.page.keyboard.press(key);
    await driver.page.click('[type=checkbox]');
    const wav = await exported(driver, 'Export WAV');
    expect(markersOf(wav).map(([frame]) => frame)).to.eql([0, 4000]);
    expect([loopsOf(wav), timeReferenceOf(wav), `${chunksOf(wav).iXML}`]).to.eql([
      [[1000, 1999]],
      17000,
      stamp(17000),
    ]);
  });

  it('moves them when it converts the sample rate', async () => {
    const driver = await site.visit('/eq/');
    await driver.openAudio(
      riff(...silence(8000, 4000), cue(1000), sampler(1000, 1999), chunk('bext', [bext('', 4000)])),
    );
    const wav = await exported(driver, 'Export WAV');
    expect([markersOf(wav)[0][0], loopsOf(wav), timeReferenceOf(wav)]).to.eql([
      2000,
      [[2000, 3999]],
      8000,
    ]);
  });
});
