// npm run bench:command -- [minutes]. Times the command beside sox and flac, which must be installed.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject } from '../../scripts/lib/project.ts';
import { bestOf } from './timing.ts';

const ROUNDS = 5;
const MAX_MEGABYTES = 200;
const PRINT_PEAK_MEMORY =
  'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';

const PEERS = {
  sox: 'sox in.wav out.wav treble -3',
  'flac -d': 'flac -s -d in.flac -o out.wav',
  flac: 'flac -s in.wav -o out.flac',
};

/** Each job is measured against the sum of its peers' times. */
const JOBS = [
  {
    name: 'WAV through the codec',
    words: 'in.wav -o out.wav --effect codec',
    peers: ['sox'],
    limit: 1,
  },
  {
    name: 'The same, with azimuth and repair',
    words: 'in.wav -o out.wav --effect codec --set azimuth=40 --set repair=3',
    peers: ['sox'],
  },
  { name: 'FLAC to WAV', words: 'in.flac -o out.wav', peers: ['flac -d'], limit: 2 },
  {
    name: 'FLAC through the codec to FLAC',
    words: 'in.flac -o out.flac --effect codec',
    peers: ['flac -d', 'flac'],
    limit: 1.5,
  },
];

const minutes = Number(process.argv[2] ?? 10);
const cwd = mkdtempSync(join(tmpdir(), 'outboard-bench-'));

function run([program, ...args]: string[]) {
  const { status, stdout, stderr, error } = spawnSync(program, args, { cwd, encoding: 'utf8' });
  if (status !== 0) throw new Error(`${program} failed: ${error?.message ?? stderr}`);
  return stdout;
}

/** Every run writes a new file, since overwriting one costs time of its own. */
function removeOutputs() {
  for (const name of ['out.wav', 'out.flac']) rmSync(join(cwd, name), { force: true });
}

function secondsFor(words: string[]) {
  removeOutputs();
  const startMs = performance.now();
  run(words);
  return (performance.now() - startMs) / 1000;
}

const render = (words: string, ...nodeFlags: string[]) => [
  ...[process.execPath, ...nodeFlags, inProject('dist/cli.js')],
  ...`render ${words}`.split(' '),
];

function peakMegabytes(words: string) {
  removeOutputs();
  const lastLine = run(render(words, '--import', PRINT_PEAK_MEMORY))
    .trim()
    .split('\n')
    .at(-1);
  return (1024 * Number(lastLine)) / 1e6;
}

try {
  const noise = `synth 10 pinknoise pinknoise vol 0.3 repeat ${6 * minutes - 1}`;
  run(`sox -R -n -r 48000 -b 24 -c 2 in.wav ${noise}`.split(' '));
  run('flac -s in.wav'.split(' '));
  const seconds = await bestOf(
    ROUNDS,
    Object.fromEntries([
      ...Object.entries(PEERS).map(([name, line]) => [name, () => secondsFor(line.split(' '))]),
      ...JOBS.map(({ name, words }) => [name, () => secondsFor(render(words))]),
    ]),
  );

  const misses: string[] = [];
  console.log(
    `| ${minutes} minutes of 24-bit stereo at 48 kHz | Seconds | Against | Ratio | Limit | Memory (MB) |`,
  );
  console.log('|---|---|---|---|---|---|');
  for (const { name, words, peers, limit } of JOBS) {
    const peerSeconds = peers.reduce((sum, peer) => sum + seconds[peer], 0);
    const [ratio, megabytes] = [seconds[name] / peerSeconds, peakMegabytes(words)];
    const against = `${peers.join(' + ')}, ${peerSeconds.toFixed(2)} s`;
    const cells = [
      name,
      seconds[name].toFixed(2),
      against,
      ratio.toFixed(2),
      limit ?? '',
      megabytes.toFixed(0),
    ];
    console.log(`| ${cells.join(' | ')} |`);
    if (limit && ratio > limit) misses.push(`${name} should reach a ratio of ${limit}.`);
    if (!(megabytes < MAX_MEGABYTES))
      misses.push(`${name} should need less than ${MAX_MEGABYTES} MB.`);
  }
  for (const miss of misses) console.log(`MISSED: ${miss}`);
  process.exitCode = misses.length > 0 ? 1 : 0;
} finally {
  rmSync(cwd, { recursive: true });
}
