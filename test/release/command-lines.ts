/** Command lines that every release must keep, and how their results are compared. */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject } from '../../scripts/lib/project.ts';
import { parseWav, stereoWav } from '../support/wav.ts';
import { sine } from '../support/signals.ts';
import { probe, sketch, sketchToText } from './sketch.ts';

/** Each renders out.wav. Where a line has several commands, `&&` separates them. */
export const RENDERS = [
  'render in.wav -o out.wav --effect "ts808:Blues lead" --set drive=8 --effect plate --set mix=15%',
  'render in.wav -o out.wav --effect svf --set "response=High pass" --set cutoff=2.5k --format float',
  'render in.wav -o out.wav --effect room --set decayTime=0.4 --no-tail --format float',
  'render in.wav -o out.wav --settings rack.json --no-tail --format float',
  'render lame.mp3 -o out.wav --effect codec --set repair=2dB',
  'render s24.flac --out-dir . --type wav --effect eq --set band3Gain=-6 && render s24.wav -o out.wav',
];

/** With no effect in the way, these must give the very same samples, dither included. */
export const CONVERSIONS = [
  'render in.wav -o out.wav --format 16',
  'render in.wav -o between.flac && render between.flac -o out.wav',
];

const RACK = {
  format: 'outboard-rack',
  version: 1,
  tempoBpm: 96,
  chain: [
    {
      plugin: 'outboard.svf',
      state: { parameterValues: { lfoSync: { value: 13 }, lfoDepth: { value: 1 } } },
      // prettier-ignore
      lanes: [{ parameter: 'sweep', points: [[0, 0.2], [1, 0.8]] }],
    },
    { plugin: 'outboard.ts808' },
  ],
};

/** Runs a line in a new folder of inputs, and gives `read` the folder and the standard output. */
function run<Result>(cli: string, line: string, read: (cwd: string, stdout: string) => Result) {
  const cwd = mkdtempSync(join(tmpdir(), 'outboard-release-'));
  try {
    writeFileSync(join(cwd, 'in.wav'), stereoWav(probe(48000)));
    const tone = [0.2, 0.16].map((peak) => sine(400, peak, 4 * 48000));
    writeFileSync(join(cwd, 'tone.wav'), stereoWav(tone));
    writeFileSync(join(cwd, 'rack.json'), JSON.stringify(RACK));
    for (const name of ['lame.mp3', 's24.flac'])
      cpSync(inProject('test/fixtures/audio', name), join(cwd, name));
    const outputs = line.split(' && ').map((command) => {
      const args = command.match(/"[^"]*"|\S+/g)!.map((word) => word.replaceAll('"', ''));
      const result = spawnSync(process.execPath, [cli, ...args], { cwd, encoding: 'utf8' });
      if (result.status !== 0) throw new Error(`${command} failed: ${result.stderr}`);
      return result.stdout;
    });
    return read(cwd, outputs.join(''));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

export const renderedBy = (cli: string, line: string) =>
  run(cli, line, (cwd) => {
    const { left, right, rate, bits } = parseWav(readFileSync(join(cwd, 'out.wav')));
    return {
      format: { rate, bits, frames: left.length },
      sound: sketchToText(sketch([left, right])),
      sha256: createHash('sha256').update(left).update(right).digest('hex'),
    };
  });

export const calibrationBy = (cli: string) =>
  run(cli, 'calibrate tone.wav', (_, stdout) => JSON.parse(stdout));
