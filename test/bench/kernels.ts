/** Kernels alone, timed on the page's own thread, since worklets have no clock. */
import { BoundKernel } from '../../shared-dsp/src/bound-kernel.ts';
import { presetValues } from '../../shared-dsp/src/declaration/definition.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import { warmUp } from '../../wam/main-thread/warm-up.ts';
import { Engine } from '../../shared-dsp/src/engine.ts';
import { compileModule } from '../../shared-dsp/src/module.ts';
import { pause } from '../support/dom.ts';
import type { BenchCase } from './cases/case.ts';
import { compileFaust } from './faust.ts';
import { bestOf, BLOCK, INPUT, RATE } from './timing.ts';
import { wander } from './wander.ts';

const BLOCKS = Array.from({ length: INPUT[0].length / BLOCK }, (_, block) =>
  INPUT.map((side) => side.subarray(block * BLOCK, (block + 1) * BLOCK)),
);

function startKernel(engine: Engine, { id, values }: BenchCase) {
  const table = new ParameterTable(DEFINITIONS[id].parameters);
  const bound = new BoundKernel(engine, id, RATE, table);
  const set = (changes) => {
    for (const name in changes) bound.set(table.indexOf(name), changes[name]);
  };
  set(values);
  const { kernel } = bound;
  const step = ([left, right]: Float32Array[]) => {
    kernel.ports.inputLeft.set(left);
    kernel.ports.inputRight.set(right);
    kernel.render(0, BLOCK);
  };
  return { set, step, kernel, bound, table };
}

async function faustStep(program: string) {
  const { fDSPCode: dsp } = await (await compileFaust(program)).createOfflineProcessor(RATE, BLOCK);
  return ([left, right]: Float32Array[]) => {
    dsp.fInChannels[0].set(left);
    dsp.fInChannels[1].set(right);
    dsp.fInstance.api.compute(dsp.fDSP, BLOCK, dsp.fAudioInputs, dsp.fAudioOutputs);
  };
}

const timeSteps = (step) => () => {
  const startMs = performance.now();
  for (let pass = 0; pass < 2; pass++) for (const block of BLOCKS) step(block);
  return (1e6 * (performance.now() - startMs)) / (2 * INPUT[0].length);
};

/** Nanoseconds per frame, copying the input in included. */
export async function kernelCosts(subject: BenchCase) {
  const { step } = startKernel(new Engine(await compileModule()), subject);
  const program = subject.peers?.find(({ faust }) => faust)?.faust;
  const peer = program && (await faustStep(program));
  return bestOf(1000, { ours: timeSteps(step), ...(peer && { peer: timeSteps(peer) }) });
}

let profiledStep;

type Automation = 'lanes' | 'all';

/** A step that first moves the case's four lanes every 10 ms, or else every number in every block. */
function automatedStep(engine: Engine, subject: BenchCase, automation: Automation) {
  const { step, bound, table } = startKernel(engine, subject);
  const valuesAt = wander(subject, automation === 'lanes' ? subject.lanes : undefined);
  const blocksPerEvent = automation === 'lanes' ? 4 : 1;
  const indices = Object.keys(valuesAt(0)).map((id) => table.indexOf(id));
  const rows = Array.from({ length: Math.round((2 * Math.PI * RATE) / (3 * BLOCK)) }, (_, block) =>
    Float64Array.from(Object.values(valuesAt((block * BLOCK) / RATE))),
  );
  let blocks = 0;
  return (input) => {
    const row = rows[blocks % rows.length];
    if (blocks++ % blocksPerEvent === 0)
      for (let i = 0; i < row.length; i++) bound.set(indices[i], row[i]);
    step(input);
  };
}

/** Runs a kernel of the module at `url`, the first time to warm it up and then for the profiler. */
export async function runForProfile(subject: BenchCase, url: string, automation?: Automation) {
  if (!profiledStep) {
    const engine = new Engine(await WebAssembly.compileStreaming(fetch(url)));
    profiledStep = automation
      ? automatedStep(engine, subject, automation)
      : startKernel(engine, subject).step;
  }
  return (await bestOf(automation ? 100 : 400, { ours: timeSteps(profiledStep) })).ours;
}

/** Microseconds for each block of a run from creation, through every preset if asked. */
function blockTimes(engine: Engine, subject: BenchCase, presets: any[] = []) {
  const { set, step, kernel } = startKernel(engine, subject);
  const changes = presets.map((preset) => presetValues(DEFINITIONS[subject.id].parameters, preset));
  const times = Array.from({ length: 100 * (changes.length + 1) }, (_, block) => {
    const startMs = performance.now();
    if (block % 100 === 99) set(changes[(block - 99) / 100] ?? {});
    step(BLOCKS[block % BLOCKS.length]);
    return 1000 * (performance.now() - startMs);
  });
  kernel.destroy();
  return times;
}

/** Making the first instance in a new page, and its slowest block, as the audio thread meets them. */
export async function coldStart(subject: BenchCase) {
  const module = await compileModule();
  warmUp(module, DEFINITIONS[subject.id]);
  // The time that the plugin takes to load its processor.
  await pause(10);
  const startMs = performance.now();
  const engine = new Engine(module);
  startKernel(engine, subject);
  const creationMs = performance.now() - startMs;
  return { creationMs, blockUs: Math.max(...blockTimes(engine, subject)) };
}

/** Leaves out the runs that were interrupted, and sees between the clock's ticks of 5 µs. */
function trimmedMean(times: number[]) {
  const kept = times.sort((a, b) => a - b).slice(0, 0.9 * times.length);
  return kept.reduce((sum, time) => sum + time) / kept.length;
}

/** The slowest block once warm. The runs are identical, so each block can be averaged over them. */
export async function worstBlocks(subject: BenchCase) {
  const engine = new Engine(await compileModule());
  const worst = (presets) => {
    const runs = Array.from({ length: 40 }, () => blockTimes(engine, subject, presets));
    return Math.max(...runs[0].map((_, block) => trimmedMean(runs.map((run) => run[block]))));
  };
  return { presets: worst(DEFINITIONS[subject.id].presets), steady: worst([]) };
}

export async function bytesPerInstance(subject: BenchCase) {
  const engine = new Engine(await compileModule());
  // The memory grows by doubling, so the distance between allocations says more than its size.
  const addresses = Array.from(
    { length: 21 },
    () => (startKernel(engine, subject).kernel as any).slot,
  );
  return (Math.max(...addresses.slice(1)) - Math.min(...addresses.slice(1))) / 19;
}
