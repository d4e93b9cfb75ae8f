import { expect } from 'chai';
import { automation, render, renderMany } from '../support/host.ts';
import { firstDifference } from '../support/measure.ts';
import { noise, seededRandom } from '../support/signals.ts';
import { onAudioThread } from '../support/worklet.ts';
import {
  expectSameSound,
  movedValues,
  programme,
  randomEvents,
  RATE,
  type Subject,
} from './subject.ts';

export function automationContract(subject: Subject) {
  const { id } = subject;
  const input = programme();

  it('starts on its sample, wherever that lies in a block', async () => {
    const values = movedValues(subject, seededRandom(4));
    const frames = [4096, 4097, 4150, 4223];
    const takes = frames.map((frame) => ({
      values,
      events: [automation('bypass', 1, frame / RATE)],
    }));
    const [still, ...moved] = await renderMany(id, noise(0.2, 4800), [{ values }, ...takes]);
    expect(moved.map(([left]) => firstDifference(left, still[0]))).to.deep.equal(frames);
  });

  it('moves no parameter before its sample', async () => {
    const values = movedValues(subject, seededRandom(5));
    const takes = subject.parameters.map((info) => {
      const target =
        (values[info.id] ?? info.defaultValue) === info.maxValue ? info.minValue : info.maxValue;
      return { values, events: [automation(info.id, target, 4157 / RATE)] };
    });
    const [still, ...moved] = await renderMany(id, noise(0.2, 4157 + 128), [{ values }, ...takes]);
    moved.forEach(([left], index) => {
      expect(firstDifference(left, still[0]), subject.parameters[index].id).not.to.be.within(
        0,
        4156,
      );
    });
  });

  it('gives the same bounce again, in any order of arrival, from either thread', async () => {
    const random = seededRandom(6);
    const events = randomEvents(subject, 200, 0.2, random);
    const shuffled = events
      .map((event) => ({ event, key: random() }))
      .sort((a, b) => a.key - b.key)
      .map(({ event }) => event);
    const ordered = await render(id, { input, events });
    expectSameSound(await render(id, { input, events }), ordered);
    const oneByOne = ({ audioNode }) =>
      shuffled.forEach((event) => audioNode.scheduleEvents(event));
    expectSameSound(await render(id, { input, prepare: oneByOne }), ordered);
    const fromRack = (plugin, host) =>
      onAudioThread(host, plugin, (processor, all) => processor.scheduleEvents(...all), shuffled);
    expectSameSound(await render(id, { input, prepare: fromRack }), ordered);
  });

  it('clears the events of both threads', async () => {
    const events = randomEvents(subject, 50, 0.2, seededRandom(7));
    const prepare = async (plugin, host) => {
      await onAudioThread(
        host,
        plugin,
        (processor, all) => processor.scheduleEvents(...all),
        events,
      );
      await plugin.audioNode.clearEvents();
    };
    expectSameSound(await render(id, { input, events, prepare }), await render(id, { input }));
  });
}
