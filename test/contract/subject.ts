import { expect } from 'chai';
import { automation, type Values } from '../support/host.ts';
import { firstDifference } from '../support/measure.ts';
import { noise } from '../support/signals.ts';

export interface Subject {
  id: string;
  /** Settings that between them make every parameter audible. The first has no sound of its own. */
  scenes: Values[];
  /** The parameters that move a delay length, and so have 250 ms to arrive. */
  delays: string[];
  /** Settings that keep one direct path from input to output, whose delay can then be measured. */
  directPath?: Values;
  /** The least and most frames of delay that these settings add without reporting them. */
  unreportedFrames?: (values: Values) => [number, number];
  /** For an effect that treats its channels alike: settings near these, and their mirror image. */
  mirrorPair?: (values: Values) => [Values, Values];
  /** The parameters' WAM info, which is filled in before the tests run. */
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

/** A random value for every parameter but Bypass. */
export function randomValues({ parameters }: Subject, random: () => number): Values {
  const entries = parameters.map((info) => [info.id, randomValue(info, random)]);
  return { ...Object.fromEntries(entries), bypass: 0 };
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

const KINDS = [undefined, 'pickup', 'toggle', 'relative-1-127', 'relative-65-63', 'relative-1-65'];

/** A state in which every parameter has learned a controller, of each kind in turn. */
export const withControllers = (parameters: any[]) => ({
  parameterValues: {},
  midi: Object.fromEntries(
    parameters.map(({ id }, controller) => [
      id,
      { channel: 1, controller, kind: KINDS[controller % KINDS.length] },
    ]),
  ),
});

/** Mostly controllers on channel 1, among other messages and bytes that are no MIDI at all. */
export function randomMidi(count: number, seconds: number, random: () => number) {
  const below = (limit: number) => Math.floor(limit * random());
  const junk = () =>
    [below(300), below(300) - 20, [NaN, 1.5, 128, null][below(4)]].slice(0, below(4));
  return Array.from({ length: count }, (_, index) => ({
    type: 'wam-midi',
    time: ((index + random() / 2) * seconds) / count,
    data: { bytes: random() < 0.8 ? [0xb0, below(128), [0, 127, below(128)][below(3)]] : junk() },
  }));
}

export function expectSameSound(actual, expected) {
  expect(firstDifference(actual.left, expected.left), 'first difference, left').to.equal(-1);
  expect(firstDifference(actual.right, expected.right), 'first difference, right').to.equal(-1);
}

/** The error that a promise rejects with. */
export const refusal = (promise: Promise<unknown>) =>
  promise.then(
    () => expect.fail('it was accepted'),
    (error) => error,
  );
