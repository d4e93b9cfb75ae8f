/** Whole nodes, timed in the browser's offline graph. */
import { automation, offlineHost, play, stateOf } from '../support/host.ts';
import { peak } from '../support/measure.ts';
import type { BenchCase, Peer } from './cases/case.ts';
import { compileFaust } from './faust.ts';
import { NATIVE_PEERS } from './native-peers.ts';
import { bestOf, BLOCK, INPUT, RATE } from './timing.ts';
import { STILL_SECONDS, wander } from './wander.ts';

/** Hosts send a lane as one event every 10 ms. */
const LANE_EVENT_FRAMES = RATE / 100;

const EMPTY_WORKLET = `registerProcessor('empty', class extends AudioWorkletProcessor {
  process([input], [output]) {
    for (let side = 0; side < input.length; side++) output[side].set(input[side]);
    return true;
  }
});`;

/**
 * Nanoseconds per frame for a graph of looped noise, the nodes that `make` returns, and the output.
 * A chain of nodes is given as its `input` and `output`.
 */
async function timeGraph(make: (host) => Promise<any>, seconds: number, silent = false) {
  const host = await offlineHost(seconds * RATE);
  const nodes = [await make(host)].flat();
  const source = play(host.context, silent ? INPUT.map((side) => side.map(() => 0)) : INPUT);
  source.loop = true;
  for (const node of nodes) {
    source.connect(node.input ?? node);
    (node.output ?? node).connect(host.context.destination);
  }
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

const ours =
  ({ id, values }: Pick<BenchCase, 'id' | 'values'>) =>
  async (host) =>
    (await host.create(id, stateOf(values))).audioNode;

async function peerMaker(peer: Peer) {
  if (peer.ours) return ours({ id: peer.ours, values: {} });
  if (peer.native) {
    return ({ context }) => {
      const chain = NATIVE_PEERS[peer.native!](context);
      chain.reduce((earlier, later) => earlier.connect(later));
      return { input: chain[0], output: chain.at(-1) };
    };
  }
  if (peer.faust) {
    const generator = await compileFaust(peer.faust);
    return ({ context }) => generator.createNode(context);
  }
  const { default: Plugin } = await import(peer.url!);
  return async ({ context, groupId }) => (await Plugin.createInstance(groupId, context)).audioNode;
}

/** Our node's cost, and each peer's under its index in `peers`. */
export async function nodeCosts(subject: BenchCase, rounds: number, seconds: number) {
  const makers = await Promise.all((subject.peers ?? []).map(peerMaker));
  return bestOf(rounds, {
    ours: () => timeGraph(ours(subject), seconds),
    ...Object.fromEntries(makers.map((make, index) => [index, () => timeGraph(make, seconds)])),
  });
}

/** A node whose `lanes`, or else all its numbers, get an event every `eventFrames`. */
const automated = (subject: BenchCase, seconds: number, eventFrames: number, lanes?: string[]) =>
  async function (host) {
    const node = await ours(subject)(host);
    const valuesAt = wander(subject, lanes);
    const events = Array.from({ length: (seconds * RATE) / eventFrames }, (_, step) => {
      const time = (step * eventFrames) / RATE;
      return Object.entries(valuesAt(time)).map(([id, value]) => automation(id, value, time));
    }).flat();
    for (let first = 0; first < events.length; first += 10_000) {
      node.scheduleEvents(...events.slice(first, first + 10_000));
    }
    await node.getState();
    return node;
  };

/** A node that rests where those lanes pass, so that the same stages are on. */
const still = (subject: BenchCase, lanes?: string[]) =>
  ours({ ...subject, values: { ...subject.values, ...wander(subject, lanes)(STILL_SECONDS) } });

export async function automationCosts(subject: BenchCase, rounds: number, seconds: number) {
  const { lanes } = subject;
  // Only the four lanes are judged, so they get the most rounds.
  const fourLanes = await bestOf(rounds, {
    lanesStill: () => timeGraph(still(subject, lanes), seconds),
    lanesMoving: () => timeGraph(automated(subject, seconds, LANE_EVENT_FRAMES, lanes), seconds),
  });
  const everything = await bestOf(Math.ceil(rounds / 6), {
    allStill: () => timeGraph(still(subject), seconds / 2),
    allMoving: () => timeGraph(automated(subject, seconds / 2, BLOCK), seconds / 2),
  });
  return { ...fourLanes, ...everything };
}

/** The cost of an empty worklet and of our node, both fed silence. */
export function silenceCosts(subject: BenchCase, rounds: number, seconds: number) {
  return bestOf(rounds, {
    floor: () => timeGraph(emptyWorklet, seconds, true),
    ours: () => timeGraph(ours(subject), seconds, true),
  });
}

/** An EQ with every band off is the binding with no effect in it. */
export function bindingCost(rounds: number, seconds: number) {
  const values = Object.fromEntries([1, 2, 3, 4, 5, 6, 7, 8].map((band) => [`band${band}On`, 0]));
  return bestOf(rounds, {
    floor: () => timeGraph(emptyWorklet, seconds),
    binding: () => timeGraph(ours({ id: 'eq', values }), seconds),
  });
}

/** Nanoseconds per frame and instance. */
export function instanceScaling(subject: BenchCase) {
  const many = (count: number) => async () => {
    const make = (host) => Promise.all(Array.from({ length: count }, () => ours(subject)(host)));
    return (await timeGraph(make, 200 / count)) / count;
  };
  return bestOf(5, { few: many(10), many: many(100) });
}

/** Nanoseconds per event, to queue a shuffled lane and play it through. */
export function eventScaling(subject: BenchCase) {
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
export async function timeToFirstSound(subject: BenchCase) {
  const host = await offlineHost(BLOCK);
  const source = play(host.context, INPUT);
  const startMs = performance.now();
  source.connect(await ours(subject)(host)).connect(host.context.destination);
  await host.context.startRendering();
  return { firstSoundMs: performance.now() - startMs };
}
