/** The options that shape a render's output and chain, and what the command prints. */
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import { suggestion } from '../../apps/command/suggestion.ts';
import { inProject } from '../../scripts/lib/project.ts';
import { chunk, chunksOf, formatChunk, riff } from '../reference/tags.ts';
import { decodeFile } from '../support/audio-files.ts';
import { peak, toDb } from '../support/measure.ts';
import { noise, sine } from '../support/signals.ts';
import { useFolder } from './command.ts';
import { fixture, settingsFile, unit } from './fixture.ts';
import { monoWav, parseWav, stereoWav } from '../support/wav.ts';

const stateFile = (values, effect?) => JSON.stringify({ effect, ...unit('', values).state });

describe("a render's format", () => {
  const folder = useFolder();

  it('follows each input with --format same and --channels same', async () => {
    const mono16 = chunk('data', [Buffer.from(Int16Array.from(noise(30000, 999)).buffer)]);
    folder.write('in/mono.wav', riff(formatChunk(1, 16), mono16));
    const expected = {
      'u8.wav': 16,
      'mulaw.wav': 16,
      's24.flac': 24,
      'lame.mp3': 24,
      'f32le.wav': 32,
      's32le.wav': 32,
    };
    for (const name of Object.keys(expected)) folder.write(`in/${name}`, fixture(`audio/${name}`));
    const { stderr } = folder.run(
      'render in --out-dir out --type wav --format same --channels same --jobs 1',
    );
    expect(stderr).to.match(/^[^\n]*s32le.wav”: Its 32-bit integers became 32-bit floats.\n$/);
    for (const [name, bits] of Object.entries(expected))
      expect(parseWav(folder.read(`out/${name.split('.')[0]}.wav`)).bits, name).to.equal(bits);
    expect(folder.read('out/mono.wav').equals(folder.read('in/mono.wav'))).to.be.true;

    const toFlac = folder.run(
      'render in/mono.wav in/f32le.wav --out-dir flac --type flac --format same --channels same --jobs 1',
    );
    expect(toFlac.stderr).to.include('Its 32-bit floats became 24-bit integers.');
    const { isMono, sampleDepth } = await decodeFile(folder.read('flac/mono.flac'));
    expect([isMono, sampleDepth?.bits]).to.eql([true, 16]);
  });

  it('is the mean of the two sides with --channels 1, and --gain comes after the chain', () => {
    const sides = [noise(0.5, 4800, 1), noise(0.25, 4800, 2)];
    folder.write('in.wav', stereoWav(sides));
    folder.run('render in.wav -o plain.wav --effect ts808 --format float');
    folder.run('render in.wav -o mono.wav --effect ts808 --format float --channels 1 --gain -20dB');
    const { left, right } = parseWav(folder.read('plain.wav'));
    const mono = new Float32Array(Uint8Array.from(chunksOf(folder.read('mono.wav')).data).buffer);
    expect(mono).to.have.length(left.length);
    expect(peak(mono.map((x, i) => x - (left[i] + right[i]) / 20))).to.be.below(1e-7);
  });

  it('gets advice on clipping that allows for the gain already given', () => {
    folder.write('in.wav', monoWav(sine(1000, 32, 4800)));
    const advice = /--gain \S+/.exec(folder.run('render in.wav -o loud.wav --gain -3').stderr)![0];
    expect([advice, folder.run(`render in.wav -o fits.wav ${advice}`).stderr]).to.eql([
      '--gain -30.2',
      '',
    ]);
  });
});

describe("a render's chain", () => {
  const folder = useFolder();

  function gainDbOf(options: string) {
    folder.write('in.wav', monoWav(sine(1000, 0.1, 4800)));
    const { stderr } = folder.run(`render in.wav -o out.wav --force --format float ${options}`);
    return [Math.round(toDb(peak(parseWav(folder.read('out.wav')).left) / 0.1)) + 0, stderr];
  }

  it('gives each state to the nearest effect before it that it fits', () => {
    folder.write('a.json', stateFile({ output: -2, band1Gain: 0 }));
    folder.write('b.json', stateFile({ output: -5 }, 'eq'));
    expect(gainDbOf('--effect eq --settings a.json --effect eq --settings b.json')).to.eql([
      -7,
      '',
    ]);
    // The codec has an output too, but this state names its effect.
    const codec = '--effect codec --set bypass=on';
    expect(gainDbOf(`--settings a.json --effect eq --effect eq ${codec} --settings b.json`)).to.eql(
      [-7, ''],
    );
    expect(gainDbOf('--effect eq --settings a.json --settings b.json')).to.eql([
      -5,
      'outboard-wam: “b.json”: It goes to the same EQ as “a.json”, and wins over that.\n',
    ]);
  });

  it('obeys "bypassed" on a unit of ours, even against a lane', () => {
    const lanes = [{ parameter: 'bypass', points: [[0, 0]] }];
    folder.write(
      'rack.json',
      settingsFile(
        { ...unit('eq', { output: -9 }, lanes), bypassed: true },
        unit('eq', { output: -1 }),
      ),
    );
    expect(gainDbOf('--settings rack.json')).to.eql([
      -1,
      'outboard-wam: “rack.json”: EQ is bypassed, so its Bypass lane was left out.\n',
    ]);
    folder.write('state.json', stateFile({ output: -9 }, 'eq').replace('{', '{"bypassed":true,'));
    expect(gainDbOf('--settings state.json')).to.eql([0, '']);
  });

  it("refuses a unit that holds another effect's state", () => {
    const state = JSON.parse(stateFile({ mix: 50 }, 'room'));
    folder.write('rack.json', settingsFile({ plugin: 'outboard.plate', state }));
    const { status, stderr } = folder.run('render in.wav -o out.wav --settings rack.json');
    expect([status, stderr.includes('Its plate has a state that belongs to “room”.')]).to.eql([
      1,
      true,
    ]);
  });
});

describe('what the command prints', () => {
  const folder = useFolder();

  it('has its version, and help of its own for each subcommand', () => {
    const { version } = JSON.parse(readFileSync(inProject('package.json'), 'utf8'));
    expect(folder.run('--version')).to.include({ status: 0, stdout: `${version}\n` });
    const overview = folder.run('--help').stdout;
    for (const name of ['serve', 'render', 'calibrate', 'match', 'list']) {
      const { stdout } = folder.run(`${name} --help`);
      expect(overview).to.match(new RegExp(`^  ${name} `, 'm'));
      expect(
        [stdout.startsWith(`Usage: outboard-wam ${name} `), stdout.includes('--out-dir')],
        name,
      ).to.eql([true, name === 'render']);
    }
  });

  it('suggests a name only if it is close', () => {
    const names = ['plate', 'room', 'eq', 'decayTime', 'mix'];
    const suggested = (typed) => /“(.*)”/.exec(suggestion(typed, names))?.[1];
    expect(['palte', 'ROM', 'decay', 'mxi'].map(suggested)).to.eql([
      'plate',
      'room',
      'decayTime',
      'mix',
    ]);
    expect(['chorus', 'x', '', 'delay', 'gain'].filter(suggested)).to.eql([]);
    expect(folder.run('frobnicate').stderr).to.include('no command').and.not.include('Did you');
  });

  it(
    'lets no control code through, from a name, a field, a tag or an argument',
    { skip: process.platform === 'win32' },
    () => {
      const evil = '\x1b]0;x\x07\x9b2J\r\u202e';
      const info = chunk('LIST', ['INFO', chunk('I\x1b[J', ['x\0'])]);
      folder.write('in.wav', riff(formatChunk(1, 16), chunk('data', ['\0\0']), info));
      folder.write(`box/${evil}.wav`, 'not audio');
      folder.write(
        'field.json',
        JSON.stringify({ format: 'outboard-rack', version: 1, chain: [], [evil]: 1 }),
      );
      folder.write('plugin.json', settingsFile({ plugin: evil }));
      folder.write('broken.json', `{"a":${evil}`);
      const lines = [
        'render box in.wav --out-dir out --type flac --settings field.json --jobs 2',
        'render in.wav -o out.wav --settings plugin.json',
        'render in.wav -o out.wav --settings broken.json',
        `render in.wav -o "${evil}"`,
        `render "--${evil}"`,
        `calibrate "${evil}"`,
        `match "${evil}"`,
        `--port "${evil}"`,
        `"${evil}"`,
      ];
      for (const line of lines) {
        const { stdout, stderr } = folder.run(line);
        expect(stdout + stderr, JSON.stringify(line))
          .to.include('\ufffd')
          .and.not.match(/[^\P{Cc}\n]|\u202e/u);
      }
    },
  );
});
