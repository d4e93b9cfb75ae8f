// npm run bench -- [id ...] [--quick]. Prints Markdown, and fails if a target is missed.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { call, BrowserHarness } from '../../scripts/lib/browser-harness.ts';
import { type Case, CASES } from './cases/index.ts';
import { peerFiles } from './peer-files.ts';

const { values: flags, positionals: ids } = parseArgs({
  options: { quick: { type: 'boolean' } },
  allowPositionals: true,
});
const cases = CASES.filter(({ id }) => ids.length === 0 || ids.includes(id));
if (cases.length === 0) throw new Error(`No benchmark for ${ids}.`);
const [ROUNDS, SECONDS] = flags.quick ? [3, 10] : [8, 40];
/** Ten times the load may cost this much more per unit before it counts as worse than linear. */
const LINEAR_SLACK = 1.25;
/** The most that a node may cost with every number moving, against the same settings at rest. */
const AUTOMATION_SLACK = 1.5;

const shown = (value?: number, digits = 1) =>
  Number.isFinite(value) ? value!.toFixed(digits) : '';

function judged(ratio: number, target?: number) {
  if (target === undefined || ratio <= target) return shown(ratio, 2);
  process.exitCode = 1;
  return `${shown(ratio, 2)} MISSED`;
}

async function table(
  title: string,
  columns: string[],
  rowOf: (subject: Case) => Promise<unknown[]>,
) {
  console.log(
    `\n${title}\n\n| Effect | ${columns.join(' | ')} |\n|${'---|'.repeat(columns.length + 1)}`,
  );
  for (const subject of cases)
    console.log(`| ${subject.name} | ${(await rowOf(subject)).join(' | ')} |`);
}

await BrowserHarness.use(
  async (harness) => {
    const inGraph = (name, ...args) =>
      harness.withPage((page) => call<any>(page, 'test/bench/graph.ts', name, ...args));
    const inKernel = (name, subject) =>
      harness.withPage((page) => call<any>(page, 'test/bench/kernels.ts', name, subject));
    const mediansOfFive = async (measure) => {
      const results: object[] = [];
      while (results.length < 5) results.push(await measure());
      const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[2];
      return Object.fromEntries(Object.keys(results[0]).map((key) => [key, median(key)]));
    };
    console.log(`${cpus()[0].model}, ${cpus().length} cores, ${await harness.browser.version()}`);

    await table(
      'Nodes, in ns per stereo frame',
      [
        'Ours',
        'Peer',
        "Peer's cost",
        'Ratio',
        'Target',
        'Empty worklet',
        'Still',
        'All automated',
        'Automated over still',
        'Silence (empty worklet)',
      ],
      async (subject) => {
        const { ours, peer, floor, still, automated, silent, silentFloor } = await inGraph(
          'nodeCosts',
          subject,
          ROUNDS,
          SECONDS,
        );
        const ratio = judged(ours / peer, subject.target);
        const silence = `${shown(silent)} (${shown(silentFloor)})`;
        return [
          shown(ours),
          subject.peer?.name,
          shown(peer),
          ratio,
          subject.target,
          shown(floor),
          shown(still),
          shown(automated),
          judged(automated / still, AUTOMATION_SLACK),
          silence,
        ];
      },
    );
    await table(
      'Kernels alone, in ns per stereo frame',
      ['Ours', "Faust's", 'Times as fast'],
      async (subject) => {
        const { ours, peer } = await inKernel('kernelCosts', subject);
        return [shown(ours), shown(peer), shown(peer / ours)];
      },
    );
    if (flags.quick) return;

    await table(
      'The worst block, in µs (a block lasts 2667), and the cost of an instance',
      [
        'Warm',
        'Through all presets',
        'Cold start',
        'Creation (ms)',
        'First sound (ms)',
        'Memory (kB)',
      ],
      async (subject) => {
        const { steady, presets } = await inKernel('worstBlocks', subject);
        const { blockUs, creationMs } = await mediansOfFive(() => inKernel('coldStart', subject));
        const { firstSoundMs } = await mediansOfFive(() => inGraph('timeToFirstSound', subject));
        const kilobytes = (await inKernel('bytesPerInstance', subject)) / 1000;
        return [
          shown(steady),
          shown(presets),
          shown(blockUs, 0),
          shown(creationMs),
          shown(firstSoundMs, 0),
          shown(kilobytes, 0),
        ];
      },
    );
    await table(
      'Growth, in ns per frame and instance, and in ns per event',
      ['10 instances', '100', '200', '100 over 10', '6,000 events', '60,000', '60,000 over 6,000'],
      async (subject) => {
        const instances = await inGraph('instanceScaling', subject);
        const events = await inGraph('eventScaling', subject);
        return [
          ...[instances.few, instances.many, instances.most].map((cost) => shown(cost)),
          judged(instances.many / instances.few, LINEAR_SLACK),
          ...[events.few, events.many].map((cost) => shown(cost, 0)),
          judged(events.many / events.few, LINEAR_SLACK),
        ];
      },
    );
    if (ids.length > 0) return;
    const { floor, binding } = await inGraph('bindingCost', 2 * ROUNDS, SECONDS);
    console.log(
      `\nThe binding alone: ${shown(binding)} ns per frame, ${shown(binding / floor, 2)} times an empty worklet.`,
    );
  },
  ...peerFiles(),
);
