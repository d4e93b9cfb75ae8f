/** Whole nodes, timed in the browser's offline graph. */
import { automation, offlineHost, play, stateOf } from '../support/host.ts';
import { peak } from '../support/measure.ts';
import type { Case } from './cases/index.ts';
import { compileFaust } from './faust.ts';
import { bestOf, BLOCK, INPUT, RATE } from './timing.ts';
import { STILL_SECONDS, wander } from './wander.ts';

const EMPTY_WORKLET = `registerProcessor('empty', class extends AudioWorkletProcessor {
  process([input], [output]) {
    for (let side = 0; side < input.length; side++) output[side].set(input[side]);
    return true;
  }
});`;

/** Nanoseconds per frame for a graph of looped noise, the nodes that `make` returns, and the output. */
async function timeGraph(make: (host) => Promise<any>, seconds: number, silent = false) {
  const host = await offlineHost(seconds * RATE);
  const nodes = [await make(host)].flat();
  const source = play(host.context, silent ? INPUT.map((side) => side.map(() => 0)) : INPUT);
  source.loop = true;
  for (const node of nodes) source.connect(node).connect(host.context.destination);
  (globalThis as any).gc();
  const startMs = performance.now();
  const buffer = await host.context.startRendering();
  const elapsedMs = performance.now() - startMs;
  if (!silent && !(peak(buffer.getChannelData(0).subarray(-RATE / 10)) > 1e-4)) {
    throw new Error('A contender made no sound.');
  }
  for (const node of nodes) node.destroy?.();
  return (1e6 * elapsedMs) / buffer.length;
}

async function emptyWorklet({ context }) {
  await context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([EMPTY_WORKLET], { type: 'text/javascript' })),
  );
  return new AudioWorkletNode(context, 'empty', { outputChannelCount: [2] });
}

async function peerMaker({ faust, url }: any) {
  if (faust) {
    const generator = await compileFaust(faust);
    return ({ context }) => generator.createNode(context);
  }
  const { default: Peer } = await import(url);
  return async ({ context, groupId }) => (await Peer.createInstance(groupId, context)).audioNode;
}

const ours =
  ({ id, values }: Case) =>
  async (host) =>
    (await host.create(id, stateOf(values))).audioNode;

const automated = (subject: Case, seconds: number) => async (host) => {
  const node = await ours(subject)(host);
  const valuesAt = wander(subject);
  const events = Array.from({ length: (seconds * RATE) / BLOCK }, (_, block) => {
    const time = (block * BLOCK) / RATE;
    return Object.entries(valuesAt(time)).map(([id, value]) => automation(id, value, time));
  }).flat();
  for (let first = 0; first < events.length; first += 10_000) {
    node.scheduleEvents(...events.slice(first, first + 10_000));
  }
  await node.getState();
  return node;
};

const still = (subject: Case) =>
  ours({ ...subject, values: { ...subject.values, ...wander(subject)(STILL_SECONDS) } });

export async function nodeCosts(subject: Case, rounds: number, seconds: number) {
  const makePeer = subject.peer && (await peerMaker(subject.peer));
  // The ratio is judged, so it gets the most rounds.
  const compared = await bestOf(3 * rounds, {
    floor: () => timeGraph(emptyWorklet, seconds),
    ours: () => timeGraph(ours(subject), seconds),
    ...(makePeer && { peer: () => timeGraph(makePeer, seconds) }),
  });
  const others = await bestOf(rounds, {
    automated: () => timeGraph(automated(subject, seconds / 2), seconds / 2),
    still: () => timeGraph(still(subject), seconds / 2),
    silent: () => timeGraph(ours(subject), seconds, true),
    silentFloor: () => timeGraph(emptyWorklet, seconds, true),
  });
  return { ...compared, ...others };
}

/** An EQ with every band off is the binding with no effect in it. */
export function bindingCost(rounds: number, seconds: number) {
  const values = Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((band) => [`band${band}On`, 0]));
  return bestOf(rounds, {
    floor: () => timeGraph(emptyWorklet, seconds),
    binding: () => timeGraph(ours({ name: '', id: 'eq', values }), seconds),
  });
}

/** Nanoseconds per frame and instance. */
export function instanceScaling(subject: Case) {
  const many = (count: number) => async () => {
    const make = (host) => Promise.all(Array.from({ length: count }, () => ours(subject)(host)));
    return (await timeGraph(make, 200 / count)) / count;
  };
  return bestOf(5, { few: many(10), many: many(100), most: many(200) });
}

/** Nanoseconds per event, to queue a shuffled lane and play it through. */
export function eventScaling(subject: Case) {
  const lane = (count: number) => async () => {
    const host = await offlineHost(RATE);
    const node = await ours(subject)(host);
    node.connect(host.context.destination);
    const events = Array.from({ length: count }, (_, i) =>
      automation('bypass', i % 2, ((i * 7919) % count) / count),
    );
    const startMs = performance.now();
    node.scheduleEvents(...events);
    await node.getState();
    await host.context.startRendering();
    const elapsedMs = performance.now() - startMs;
    node.destroy();
    return (1e6 * elapsedMs) / count;
  };
  return bestOf(7, { few: lane(6000), many: lane(60000) });
}

/** Milliseconds from asking for the module to having its first block. */
export async function timeToFirstSound(subject: Case) {
  const host = await offlineHost(BLOCK);
  const source = play(host.context, INPUT);
  const startMs = performance.now();
  source.connect(await ours(subject)(host)).connect(host.context.destination);
  await host.context.startRendering();
  return { firstSoundMs: performance.now() - startMs };
}
