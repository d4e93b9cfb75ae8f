// npm run bench:command -- [minutes]. A tape side through the command, beside sox, which must be installed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject } from '../../scripts/lib/project.ts';
import { bestOf } from './timing.ts';

const minutes = Number(process.argv[2] ?? 45);
const cwd = mkdtempSync(join(tmpdir(), 'outboard-side-'));
const REPORT =
  'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
let peakKilobytes = 0;

/** Seconds on the clock, to a file that is not yet there. */
function time(command: string, args: string[]) {
  for (const name of ['out.wav', 'out.flac']) rmSync(join(cwd, name), { force: true });
  const startMs = performance.now();
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  peakKilobytes = Math.max(peakKilobytes, ...stdout.split('\n').map(Number));
  return (performance.now() - startMs) / 1000;
}

const ours = (options: string) => () =>
  time(process.execPath, [
    '--import',
    REPORT,
    inProject('dist/cli.js'),
    ...`render in.wav ${options}`.split(' '),
  ]);

try {
  time(
    'sox',
    `-n -r 48000 -b 24 -c 2 in.wav synth 10 pinknoise pinknoise vol 0.3 repeat ${6 * minutes - 1}`.split(
      ' ',
    ),
  );
  const { sox, decode, repair } = await bestOf(5, {
    sox: () => time('sox', 'in.wav out.wav treble -3'.split(' ')),
    decode: ours('-o out.wav --effect codec'),
    repair: ours('-o out.wav --effect codec --set azimuth=40 --set repair=3'),
  });
  const flac = ours('-o out.flac --effect codec')();
  const row = (name, seconds) =>
    `| ${name} | ${seconds.toFixed(2)} | ${(seconds / sox).toFixed(2)} |`;
  console.log(
    `| ${minutes} minutes of 24-bit WAV at 48 kHz | Seconds | Against sox |\n|---|---|---|`,
  );
  console.log(
    [
      row('sox, treble -3', sox),
      row('Decode', decode),
      row('With azimuth and repair', repair),
      row('Decode, to FLAC', flac),
    ].join('\n'),
  );
  console.log(
    `\nThe most memory that the command took: ${(peakKilobytes / 976.6).toFixed(0)} MB.\n`,
  );
  if (decode > sox) {
    console.log('MISSED: the decode should take no longer than sox.');
    process.exitCode = 1;
  }
} finally {
  rmSync(cwd, { recursive: true });
}
