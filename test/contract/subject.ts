import { expect } from 'chai';
import { automation, offlineHost, play, stateOf, type Values } from '../support/host.ts';
import { firstDifference } from '../support/measure.ts';
import { noise } from '../support/signals.ts';

export interface Subject {
  id: string;
  /** Settings that between them make every parameter audible. The first has no sound of its own. */
  scenes: Values[];
  /** The parameters that move a delay length, and so have 250 ms to arrive. */
  delays: string[];
  /** WAM info, there once the tests run. */
  parameters: any[];
}

export const RATE = 48000;
export const RATES = [8000, 22050, 44100, 48000, 96000, 192000];

export const programme = (frames = 9600) => [noise(0.2, frames, 1), noise(0.2, frames, 2)];

/** An end of the range half of the time, since that is where things break. */
export function randomValue(info, random: () => number): number {
  const draw = random();
  return info.denormalize(draw < 0.25 ? 0 : draw < 0.5 ? 1 : random());
}

/** Every number somewhere inside its range, and the switches and choices as in the first scene. */
export function movedValues({ parameters, scenes }: Subject, random: () => number): Values {
  const numbers = parameters.filter(({ type }) => type === 'float');
  const entries = numbers.map((info) => [info.id, info.denormalize(0.3 + 0.6 * random())]);
  return { ...scenes[0], ...Object.fromEntries(entries) };
}

export function randomEvents({ parameters }: Subject, count: number, seconds: number, random) {
  return Array.from({ length: count }, (_, index) => {
    const info = parameters[Math.floor(random() * parameters.length)];
    return automation(
      info.id,
      randomValue(info, random),
      ((index + random() / 2) * seconds) / count,
    );
  });
}

export function expectSameSound(actual, expected) {
  expect(firstDifference(actual.left, expected.left), 'first difference, left').to.equal(-1);
  expect(firstDifference(actual.right, expected.right), 'first difference, right').to.equal(-1);
}

/** Renders one input through many instances in one context, which is far quicker than one each. */
export async function renderMany(
  id: string,
  input: Float32Array,
  takes: { values: Values; events?: unknown[] }[],
) {
  const results: Float32Array[][] = [];
  for (let first = 0; first < takes.length; first += 16) {
    const batch = takes.slice(first, first + 16);
    const { context, create } = await offlineHost(input.length, RATE, 2 * batch.length);
    const source = play(context, input);
    const merger = new ChannelMergerNode(context, { numberOfInputs: 2 * batch.length });
    merger.connect(context.destination);
    const connect = async ({ values, events = [] }, index) => {
      const { audioNode } = await create(id, stateOf(values));
      const splitter = source.connect(audioNode).connect(new ChannelSplitterNode(context));
      for (const side of [0, 1]) splitter.connect(merger, side, 2 * index + side);
      audioNode.scheduleEvents(...events);
      await audioNode.getState();
    };
    await Promise.all(batch.map(connect));
    const buffer = await context.startRendering();
    results.push(
      ...batch.map((_, i) => [buffer.getChannelData(2 * i), buffer.getChannelData(2 * i + 1)]),
    );
  }
  return results;
}

/** The error that a promise rejects with. */
export const refusal = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.fail('it was accepted'),
    (error) => error,
  );
