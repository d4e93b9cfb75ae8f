// npm run bench:release -- [id ...]. Each kernel beside the baseline's, at the settings that both have.
import { execFileSync } from 'node:child_process';
import { inProject } from '../../scripts/lib/project.ts';
import { BASELINE_COMMIT, baselineDist } from './release-build.ts';

const LIMIT = 1.05;
/**
 * Where the compiler happens to put a kernel's code can change its cost by a tenth, for as long as the
 * process lives. So each trial is a new process, and the median ratio is judged.
 */
const TRIALS = 9;

const command = [
  ...process.execArgv,
  inProject('test/bench/release-trial.ts'),
  inProject('dist/dsp.js'),
  `${baselineDist()}/dsp.js`,
  ...process.argv.slice(2),
];
const trials = Array.from({ length: TRIALS }, () =>
  JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8' })),
);

const sorted = (values: number[]) => values.sort((a, b) => a - b);
const median = (values: number[]) => sorted(values)[values.length >> 1];

console.log(`| Kernel, in ns per frame | Now | ${BASELINE_COMMIT} | Ratio | Range of ratios |`);
console.log('|---|---|---|---|---|');
for (const name of Object.keys(trials[0])) {
  const costs = trials.map((trial) => trial[name]);
  const ratios = sorted(costs.map(({ now, before }) => now / before));
  const isMissed = median(ratios) > LIMIT;
  if (isMissed) process.exitCode = 1;
  const cells = [
    name,
    ...['now', 'before'].map((build) => median(costs.map((cost) => cost[build])).toFixed(2)),
    `${median(ratios).toFixed(3)}${isMissed ? ' MISSED' : ''}`,
    `${ratios[0].toFixed(2)} to ${ratios.at(-1)!.toFixed(2)}`,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
