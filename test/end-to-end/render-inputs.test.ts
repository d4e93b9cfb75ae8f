/** How `render` finds its inputs: patterns, folders and pipes. No shell expands anything here. */
import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { describe, it } from 'node:test';
import { chunksIn, infoOf, markersOf } from '../reference/tags.ts';
import { noise } from '../support/signals.ts';
import { CLI, useFolder } from './command.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { monoWav, parseWav, stereoWav } from '../support/wav.ts';

const onPosix = { skip: process.platform === 'win32' };
const SIDES = [noise(0.5, 30_000, 1), noise(0.25, 30_000, 2)];
const SHORT = monoWav(noise(0.5, 100));
/** As ffmpeg writes it to a pipe. */
const withoutLength = (wav: Buffer) => Buffer.from(wav).fill(0xff, 4, 8).fill(0xff, 40, 44);

describe('patterns and folders', () => {
  const folder = useFolder();
  const tree = (name) => folder.listTree(name).filter((path) => /\.(wav|flac)$/.test(path));

  it("mirrors a folder's tree, and skips hidden files, other files and its own results", () => {
    const files = ['a.WAV', '1987 [live]/a.wav', '1987 [live]/b/c.aiff', '._a.wav', 'cover.jpg'];
    for (const name of files) folder.write(`box/${name}`, SHORT);
    folder.write('box/d.flac', fixture('audio/s16.flac'));
    if (!onPosix.skip) symlinkSync('..', folder.path('box/1987 [live]/loop'));
    for (const attempt of [1, 2])
      expect(
        folder.run('render box --out-dir box/out --force --jobs 1').stderr,
        `${attempt}`,
      ).to.equal('');
    expect(tree('box/out')).to.eql(['1987 [live]/a.wav', '1987 [live]/b/c.wav', 'a.wav', 'd.flac']);
  });

  it('expands patterns, but takes a name with brackets as it is', () => {
    for (const name of ['t [1].wav', 't 1.wav', 'x [y]/A (live).WAV', 'x [y]/b.wav', 'z/1/c.wav'])
      folder.write(name, SHORT);
    const inputs = '"t [1].wav" "x [y]/* (live).wav" z/**/*.wav z/*/c.wav';
    expect(folder.run(`render ${inputs} --out-dir out --jobs 1`).stderr).to.equal('');
    expect(tree('out')).to.eql(['1/c.wav', 'A (live).wav', 't [1].wav']);
  });

  it('says so when a pattern or a folder gives nothing', () => {
    folder.write('empty/notes.txt', '');
    expect(folder.run('render *.mp3 --out-dir out')).to.include({
      status: 1,
      stderr: 'outboard-wam: No file matches “*.mp3”.\n',
    });
    expect(folder.run('render empty --out-dir out').stderr).to.include('holds no audio files');
    expect(folder.list()).to.eql(['empty']);
  });
});

describe('pipes', () => {
  const folder = useFolder();

  it('give the same samples as files, with or without a length, and with lanes', () => {
    const lanes = [
      {
        parameter: 'drive',
        points: [
          [0, 0],
          [1, 1],
        ],
      },
    ];
    folder.write('in.wav', stereoWav(SIDES));
    folder.write('lanes.json', settingsFile(unit('ts808', {}, lanes)));
    for (const chain of ['--effect ts808', '--settings lanes.json']) {
      folder.run(`render in.wav -o file.wav --force ${chain}`);
      const { stderr } = folder.pipe(
        `render - -o pipe.wav --force ${chain}`,
        withoutLength(stereoWav(SIDES)),
      );
      expect([stderr, folder.read('pipe.wav').equals(folder.read('file.wav'))], chain).to.eql([
        '',
        true,
      ]);
    }
    const { stdout } = folder.pipe('render - -o - --settings lanes.json', stereoWav(SIDES));
    expect(stdout.equals(folder.read('file.wav'))).to.be.true;
    expect(folder.list()).to.eql(['file.wav', 'in.wav', 'lanes.json', 'pipe.wav']);
  });

  it('carry tags that follow the audio, and put them first on the way out', () => {
    const { stdout } = folder.pipe('render - -o -', fixture('audio/tags/cues-loop.wav'));
    expect([markersOf(stdout).length, chunksIn(stdout).at(-1)![0]]).to.eql([2, 'data']);
    expect(
      infoOf(folder.pipe('render - -o -', fixture('audio/tags/album.flac')).stdout).INAM,
    ).to.equal('Song');
  });

  it('stream: the output starts before an input of unknown length has ended', async () => {
    const child = folder.start('render - -o - --format float');
    const parts: Buffer[] = [];
    child.stdout.on('data', (part) => parts.push(part));
    const input = withoutLength(stereoWav(SIDES));
    // The first part ends inside a sample.
    child.stdin.write(input.subarray(0, 100_001));
    while (Buffer.concat(parts).length < 90_000) await once(child.stdout, 'data');
    child.stdin.end(input.subarray(100_001));
    expect(await once(child, 'close')).to.eql([0, null]);
    const output = Buffer.concat(parts);
    const start = output.indexOf('data') + 8;
    expect([output.readUInt32LE(4), output.readUInt32LE(start - 4)]).to.eql([
      2 ** 32 - 1,
      2 ** 32 - 1,
    ]);
    expect(output.subarray(start).equals(input.subarray(44))).to.be.true;
  });

  it('write nothing for an input that is cut off, and refuse what has no name or is FLAC', () => {
    const cases: [string, Buffer, string][] = [
      ['- -o -', stereoWav(SIDES).subarray(0, 100_000), 'Standard input is cut off'],
      ['- -o -', Buffer.alloc(0), 'Standard input is empty.'],
      ['- --out-dir out', SHORT, 'has no name'],
      ['- -o - --type flac', SHORT, '-o - writes WAV'],
    ];
    for (const [line, input, cause] of cases) {
      const { status, stdout, stderr } = folder.pipe(`render ${line}`, input);
      expect([status, stdout.length, stderr.includes(cause)], stderr).to.eql([1, 0, true]);
    }
  });

  it('are shown in the refusal of ALAC, as a line that runs', onPosix, () => {
    folder.write("it's here.m4a", fixture('audio/alac.m4a'));
    folder.write('decoded.wav', withoutLength(stereoWav(SIDES)));
    const { stderr } = folder.run(
      `render "it's here.m4a" -o out.wav --gain -6.0206 --format float`,
    );
    const advice = /ffmpeg -v .*/
      .exec(stderr)![0]
      .replace('outboard-wam', `"${process.execPath}" "${CLI}"`);
    // This stands in for ffmpeg, and checks that the name arrives as one word.
    const script = `ffmpeg() { test -f "$4" && cat decoded.wav; }; ${advice}`;
    expect(spawnSync('sh', ['-c', script], { cwd: folder.path() }).status).to.equal(0);
    expect(parseWav(folder.read('out.wav')).right[7]).to.be.closeTo(SIDES[1][7] / 2, 1e-6);
  });
});
