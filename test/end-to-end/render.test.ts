import { expect } from 'chai';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { linkSync, truncateSync } from 'node:fs';
import { describe, it } from 'node:test';
import { setTimeout as pause } from 'node:timers/promises';
import { effectIds } from '../../scripts/lib/project.ts';
import { decodeFile } from '../support/audio-files.ts';
import { firstDifference, magnitudeAt, peak, toDb } from '../support/measure.ts';
import { impulse, noise, sine } from '../support/signals.ts';
import { CLI, useFolder } from './command.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { useBrowser } from './page-driver.ts';
import { monoWav, parseWav, wavHeader } from '../support/wav.ts';

const onPosix = { skip: process.platform === 'win32' };
const lane = (parameter, ...points) => ({ parameter, points });

describe('outboard-wam render', () => {
  const folder = useFolder();

  function succeeds(line: string) {
    const { status, stdout, stderr } = folder.run(`render ${line}`);
    expect([status, stdout, stderr], line).to.eql([0, '', '']);
  }

  function fails(line: string, cause: RegExp) {
    const { status, stderr } = folder.run(`render ${line}`);
    expect([status, cause.test(stderr)], `${line}\n${stderr}`).to.eql([1, true]);
  }

  /** Silence that takes no room on the disk. */
  function writeLong(name: string, minutes: number) {
    const frames = minutes * 60 * 48000;
    folder.write(name, wavHeader(frames, 2, 48000, 2));
    truncateSync(folder.path(name), 44 + 4 * frames);
  }

  it('takes presets, and values as a panel does', () => {
    folder.write('in.wav', monoWav(impulse(9600, 0.5)));
    const filter = '--effect Filter --set "response=high pass" --set cutoff=2.5k --set Q=2';
    succeeds(`in.wav -o out.wav --format float ${filter} --effect "eq:flat" --set output=-6dB`);
    // A second-order high pass has a gain of Q at its cutoff.
    const { left } = parseWav(folder.read('out.wav'));
    expect(toDb(magnitudeAt(left, 2500) / 0.5)).to.be.closeTo(toDb(2) - 6, 0.05);
    expect(toDb(magnitudeAt(left, 250) / 0.5)).to.be.closeTo(-40 - 6, 0.3);
  });

  it('removes the latency, and keeps the tail unless told not to', () => {
    const input = noise(0.5, 4800);
    folder.write('in.wav', monoWav(input));
    succeeds('in.wav -o dry.wav --format float --effect ts808 --set mix=0');
    expect(parseWav(folder.read('dry.wav')).left).to.eql(input);
    succeeds('in.wav -o short.wav --effect plate --no-tail');
    expect(parseWav(folder.read('short.wav')))
      .to.include({ bits: 24 })
      .and.property('left')
      .length(4800);
  });

  it('renders every format side by side, with its tags, and goes on past a bad file', async () => {
    const names = [
      'tagged.wav',
      'rf64.wav',
      's16be.aiff',
      's16.flac',
      'lame.mp3',
      'vorbis.ogg',
      'opus.ogg',
    ];
    for (const name of names) folder.write(name, fixture(`audio/${name}`));
    folder.write('cut.wav', fixture('audio/s16le.wav').subarray(0, 2044));
    const inputs = `cut.wav ${names.join(' ')} gone.wav`;
    fails(
      `${inputs} --out-dir out --type flac --jobs 2`,
      /“cut.wav” is cut off[^]*“gone.wav” cannot be opened[^]*2 of 9/,
    );
    expect(folder.list('out')).to.have.length(names.length);
    for (const name of names) {
      const before = await decodeFile(folder.read(name));
      const after = await decodeFile(folder.read(`out/${name.split('.')[0]}.flac`));
      expect([after.tags, after.left.length, after.fault], name).to.eql([
        before.tags,
        before.left.length,
        undefined,
      ]);
      expect(peak(after.left.map((x, i) => x - before.left[i])), name).to.be.at.most(2 ** -24);
    }
    expect(folder.run('render cut.wav -o part.wav --salvage').stderr).to.include('is cut off');
    expect(parseWav(folder.read('part.wav')).left).to.have.length(500);
  });

  it('reports clipping with a gain that avoids it', () => {
    folder.write('in.wav', monoWav(sine(1000, 0.5, 4800)));
    const { status, stderr } = folder.run('render in.wav -o loud.wav --effect eq --set output=10');
    expect([status, /is clipped: it peaks at \+4.0 dBFS/.test(stderr)]).to.eql([0, true]);
    succeeds(`in.wav -o fits.wav --effect eq --set output=10 ${/--gain \S+/.exec(stderr)![0]}`);
    expect(peak(parseWav(folder.read('fits.wav')).left)).to.be.within(0.98, 1);
  });

  it('overwrites nothing without --force, and never an input', () => {
    const wav = monoWav(impulse(100));
    for (const name of ['in.wav', 'a/Take.wav', 'b/take.aiff']) folder.write(name, wav);
    folder.write('out.wav', 'precious');
    linkSync(folder.path('in.wav'), folder.path('alias.wav'));
    fails('in.wav -o out.wav', /exists. Use --force/);
    fails('in.wav -o alias.wav --force', /is the input “in.wav”/);
    fails('in.wav --out-dir . --force', /is the input/);
    fails('a/Take.wav b/take.aiff --out-dir c', /would both become/);
    expect([`${folder.read('out.wav')}`, folder.read('in.wav')]).to.eql(['precious', wav]);
    succeeds('in.wav -o out.wav --force');
    expect(folder.list()).to.eql(['a', 'alias.wav', 'b', 'in.wav', 'out.wav']);
  });

  it('names what is wrong with its options, and the nearest right name', () => {
    folder.write('in.wav', monoWav(impulse(100)));
    folder.write('foreign.json', settingsFile({ plugin: 'https://example.com/fuzz/index.js' }));
    folder.write('mix.json', JSON.stringify(unit('', { mix: 3 }).state));
    const cases: [string, RegExp][] = [
      ['--effect plat', /no effect “plat”. Did you mean “plate”/],
      ['--effect ts808:Non', /Did you mean “Noon”/],
      ['--effect plate --set decy=2', /Did you mean “decay”/],
      ['--effect svf --set response=hipass', /Did you mean “High pass”/],
      ['--effect ts808 --set drive=11', /drive takes 0.0 to 10.0, not “11”/],
      ['--set drive=1', /needs an --effect/],
      ['--efect eq', /Did you mean “--effect”/],
      ['--settings foreign.json', /example.com\/fuzz\/index.js is not one of Outboard's/],
      ['--settings mix.json', /could be for .*plate.*Name one with --effect/],
      ['--settings in.wav', /“in.wav” is not/],
      ['--format 32', /takes 16, 24, float or same/],
      ['--jobs 0', /whole number from 1/],
    ];
    for (const [options, cause] of cases) fails(`in.wav -o out.wav ${options}`, cause);
    fails('in.wav -o out.mp3', /must end in .wav or .flac/);
    fails('in.wav -o out.flac --format float', /FLAC cannot hold floats/);
    fails('in.wav -o nowhere/out.wav', /cannot be written: there is no such file or folder/);
    expect(folder.list()).to.eql(['foreign.json', 'in.wav', 'mix.json']);
  });

  it('leaves nothing after Ctrl+C', onPosix, async () => {
    for (const name of ['a.wav', 'b.wav']) writeLong(name, 300);
    const args = [
      CLI,
      'render',
      'a.wav',
      'b.wav',
      '--out-dir',
      '.',
      '--type',
      'flac',
      '--jobs',
      '2',
    ];
    const child = spawn(process.execPath, args, { cwd: folder.path() });
    while (folder.list().length < 4 && child.exitCode === null) await pause(10);
    child.kill('SIGINT');
    expect(await once(child, 'exit')).to.eql([130, null]);
    expect(folder.list()).to.eql(['a.wav', 'b.wav']);
  });

  it('leaves the old file, and says why, when the disk takes no more', onPosix, () => {
    folder.write('in.wav', monoWav(noise(0.5, 480_000)));
    for (const name of ['out.wav', 'out.flac']) {
      folder.write(name, 'precious');
      const args = [
        '-c',
        'ulimit -f 500 && exec "$@"',
        'sh',
        process.execPath,
        CLI,
        'render',
        'in.wav',
        '-o',
        name,
        '--force',
      ];
      const { status, stderr } = spawnSync('sh', args, { cwd: folder.path(), encoding: 'utf8' });
      expect([status, stderr]).to.eql([
        1,
        `outboard-wam: “${name}” cannot be written: it would be larger than the disk allows.\n`,
      ]);
      expect(`${folder.read(name)}`).to.equal('precious');
    }
    expect(folder.list()).to.eql(['in.wav', 'out.flac', 'out.wav']);
  });

  it('stays under 200 MB on a file that would take 460 MB', () => {
    writeLong('long.wav', 20);
    const report =
      'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
    const args = [
      '--import',
      report,
      CLI,
      'render',
      'long.wav',
      '-o',
      'out.flac',
      '--effect',
      'codec',
    ];
    const { status, stdout } = spawnSync(process.execPath, args, {
      cwd: folder.path(),
      encoding: 'utf8',
    });
    expect(status).to.equal(0);
    expect(Number(stdout.trim().split('\n').at(-1))).to.be.within(20_000, 195_000);
  });

  it('lists the effects, and has examples in its help', () => {
    for (const id of effectIds())
      expect(folder.run('list').stdout).to.match(new RegExp(`^${id} `, 'm'));
    expect(folder.run('list ts808').stdout)
      .to.match(/^ +drive +5.0 +0.0 to 10.0$/m)
      .and.include('Texas blues');
    expect(folder.run('render --help').stdout).to.include('Examples:');
    expect(folder.run('rendr').stderr).to.include('Did you mean “render”');
  });
});

describe('the command and the rack', () => {
  const [folder, site] = [useFolder(), useBrowser()];
  const sweep = [lane('cutoff', [0, 0.2], [0.6, 0.9], [1, 0.1]), lane('response', [0, 0], [1, 1])];
  const cases: [string, string, object[]][] = [
    [
      'lame.mp3',
      'float',
      [
        unit('ts808', {}, [lane('drive', [0, 0], [1, 1])]),
        unit('svf', { lfoSync: 5, lfoDepth: 2, input: -12 }, sweep),
        unit('eq', { band2Gain: 6 }),
        unit('room'),
        unit('plate', { decay: 20 }),
      ],
    ],
    ['s24.flac', 'int16', [unit('ts808'), unit('codec', { mode: 2 })]],
  ];

  for (const [name, format, chain] of cases) {
    it(`give the same samples for ${name}, as ${format}`, async () => {
      const settings = settingsFile(...chain).replace('"version":1', '"version":1,"tempoBpm":97');
      const driver = await site.visit('/');
      await driver.openAudio(fixture(`audio/${name}`));
      await driver.openSettings(settings);
      const rack = await driver.exportWav(format);
      folder.write(name, fixture(`audio/${name}`));
      folder.write('settings.json', settings);
      folder.run(
        `render ${name} -o out.wav --settings settings.json --format ${format.replace('int', '')}`,
      );
      const command = parseWav(folder.read('out.wav'));
      expect(command.left.length)
        .to.equal(rack.left.length)
        .and.be.above(5 * rack.rate);
      expect([
        firstDifference(command.left, rack.left),
        firstDifference(command.right, rack.right),
      ]).to.eql([-1, -1]);
    });
  }
});
