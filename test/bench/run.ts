// npm run bench -- [id ...] [--quick] [--only TABLE]. Prints Markdown, and fails if a target is missed.
import { cpus } from 'node:os';
import { parseArgs } from 'node:util';
import { BrowserHarness, call } from '../../scripts/lib/browser-harness.ts';
import type { BenchCase } from './cases/case.ts';
import { CASES } from './cases/index.ts';
import { peerFiles } from './peer-files.ts';

const { values: flags, positionals: ids } = parseArgs({
  options: { quick: { type: 'boolean' }, only: { type: 'string', multiple: true } },
  allowPositionals: true,
});
const cases = CASES.filter(({ id }) => ids.length === 0 || ids.includes(id));
if (cases.length === 0) throw new Error(`No benchmark for ${ids}.`);
/** Many short rounds, so that each contender gets one that nothing else on the machine disturbs. */
const [ROUNDS, SECONDS] = flags.quick ? [8, 10] : [24, 20];
/** The most that a node may cost with four lanes moving, over its cost at rest. */
const FOUR_LANES_TARGET = 1.4;
/** The most that an event may cost in a lane of 60,000, over its cost in a lane of 6,000. */
const EVENT_GROWTH_TARGET = 1.25;
/** The same for 100 instances over 10. Reverbs are exempt: their delay lines outgrow the caches. */
const INSTANCE_GROWTH_TARGET = 1.25;
const REVERBS = ['plate', 'room'];

const shown = (value?: number, digits = 1) =>
  Number.isFinite(value) ? value!.toFixed(digits) : '';

function judged(ratio: number, target?: number) {
  if (target === undefined || ratio <= target) return shown(ratio, 2);
  process.exitCode = 1;
  return `${shown(ratio, 2)} MISSED`;
}

async function mediansOfFive(measure: () => Promise<object>) {
  const results: object[] = [];
  while (results.length < 5) results.push(await measure());
  const median = (key) => results.map((result) => result[key]).sort((a, b) => a - b)[2];
  return Object.fromEntries(Object.keys(results[0]).map((key) => [key, median(key)]));
}

interface Table {
  title: string;
  columns: string[];
  isSlow?: boolean;
  rowsOf: (subject: BenchCase) => Promise<unknown[][]>;
}

/** Each effect's first case, for the figures that hardly depend on the settings. */
const isFirstOfEffect = (subject: BenchCase) =>
  subject === CASES.find(({ id }) => id === subject.id);

function tablesFor(harness: BrowserHarness): Record<string, Table> {
  const inPage =
    (module: string) =>
    (name: string, ...args: unknown[]) =>
      harness.withPage((page) => call<any>(page, module, name, ...args));
  const [inGraph, inKernel] = ['test/bench/graph.ts', 'test/bench/kernels.ts'].map(inPage);
  return {
    peers: {
      title: 'Nodes beside their peers, in ns per stereo frame',
      columns: ['Ours', 'Peer', "Peer's cost", 'Ratio', 'Target'],
      async rowsOf(subject) {
        const costs = await inGraph('nodeCosts', subject, ROUNDS, SECONDS);
        if (!subject.peers) return [[shown(costs.ours), '', '', '', '']];
        return subject.peers.map(({ name, target }, index) => {
          const ratio = judged(costs.ours / costs[index], target);
          return [shown(costs.ours), name, shown(costs[index]), ratio, target];
        });
      },
    },
    automation: {
      title: `Automation, in ns per stereo frame. The target for four lanes is ${FOUR_LANES_TARGET}.`,
      columns: ['At rest', 'Four lanes', 'Ratio', 'At rest, all stages', 'All moving', 'Ratio'],
      async rowsOf(subject) {
        if (!subject.lanes) return [];
        const costs = await inGraph('automationCosts', subject, ROUNDS, SECONDS);
        const { lanesStill, lanesMoving, allStill, allMoving } = costs;
        const lanesRatio = judged(lanesMoving / lanesStill, FOUR_LANES_TARGET);
        const all = [shown(allStill), shown(allMoving), judged(allMoving / allStill)];
        return [[shown(lanesStill), shown(lanesMoving), lanesRatio, ...all]];
      },
    },
    kernels: {
      title: 'Kernels alone, in ns per stereo frame',
      columns: ['Ours', "Faust's", 'Times as fast'],
      async rowsOf(subject) {
        const { ours, peer } = await inKernel('kernelCosts', subject);
        return [[shown(ours), shown(peer), shown(peer / ours)]];
      },
    },
    silence: {
      title: 'Nodes fed silence, in ns per stereo frame',
      columns: ['Ours', 'Empty worklet', 'Ratio'],
      isSlow: true,
      async rowsOf(subject) {
        if (!isFirstOfEffect(subject)) return [];
        const { ours, floor } = await inGraph('silenceCosts', subject, ROUNDS / 2, SECONDS);
        return [[shown(ours), shown(floor), judged(ours / floor)]];
      },
    },
    blocks: {
      title: 'The worst block in µs (a block lasts 2,667), and the cost of an instance',
      columns: [
        'Warm',
        'Through all presets',
        'Cold start',
        'Creation (ms)',
        'First sound (ms)',
        'Memory (kB)',
      ],
      isSlow: true,
      async rowsOf(subject) {
        if (!isFirstOfEffect(subject)) return [];
        const { steady, presets } = await inKernel('worstBlocks', subject);
        const { blockUs, creationMs } = await mediansOfFive(() => inKernel('coldStart', subject));
        const { firstSoundMs } = await mediansOfFive(() => inGraph('timeToFirstSound', subject));
        const kilobytes = (await inKernel('bytesPerInstance', subject)) / 1000;
        const blocks = [shown(steady), shown(presets), shown(blockUs, 0)];
        return [[...blocks, shown(creationMs), shown(firstSoundMs, 0), shown(kilobytes, 0)]];
      },
    },
    growth: {
      title: 'Growth, in ns per frame and instance, and in ns per event',
      columns: [
        '10 instances',
        '100',
        '100 over 10',
        '6,000 events',
        '60,000',
        '60,000 over 6,000',
      ],
      isSlow: true,
      async rowsOf(subject) {
        if (!isFirstOfEffect(subject)) return [];
        const instances = await inGraph('instanceScaling', subject);
        const events = await inGraph('eventScaling', subject);
        const target = REVERBS.includes(subject.id) ? undefined : INSTANCE_GROWTH_TARGET;
        return [
          [
            ...[shown(instances.few), shown(instances.many)],
            judged(instances.many / instances.few, target),
            ...[shown(events.few, 0), shown(events.many, 0)],
            judged(events.many / events.few, EVENT_GROWTH_TARGET),
          ],
        ];
      },
    },
    binding: {
      title: 'The binding alone, as an EQ with every band off, in ns per stereo frame',
      columns: ['Ours', 'Empty worklet', 'Ratio'],
      isSlow: true,
      async rowsOf(subject) {
        if (subject.id !== 'eq' || !isFirstOfEffect(subject)) return [];
        const { floor, binding } = await inGraph('bindingCost', ROUNDS, SECONDS);
        return [[shown(binding), shown(floor), judged(binding / floor)]];
      },
    },
  };
}

await BrowserHarness.use(
  async (harness) => {
    const tables = tablesFor(harness);
    const names = Object.keys(tables);
    const chosen = flags.only ?? names.filter((name) => !(flags.quick && tables[name].isSlow));
    if (chosen.some((name) => !tables[name])) throw new Error(`--only takes ${names.join(', ')}.`);
    console.log(`${cpus()[0].model}, ${cpus().length} cores, ${await harness.browser.version()}`);
    for (const { title, columns, rowsOf } of chosen.map((name) => tables[name])) {
      console.log(`\n${title}\n\n| Case | ${columns.join(' | ')} |`);
      console.log(`|${'---|'.repeat(columns.length + 1)}`);
      for (const subject of cases) {
        for (const row of await rowsOf(subject))
          console.log(`| ${subject.name} | ${row.join(' | ')} |`);
      }
    }
  },
  ...peerFiles(),
);
