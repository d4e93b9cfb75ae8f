import { expect } from 'chai';
import { automation, dataOf, offlineHost, render, valuesOf } from '../support/host.ts';
import { peak } from '../support/measure.ts';
import { noise, seededRandom } from '../support/signals.ts';
import { onAudioThread } from '../support/worklet.ts';
import { expectSameSound, programme, randomEvents, RATES, type Subject } from './subject.ts';

const malformedEvents = (name: string) => [
  null,
  7,
  {},
  { type: 'wam-automation' },
  { type: 'wam-automation', data: null },
  { type: 'wam-automation', data: { id: name } },
  { type: 'wam-nonsense', data: { id: name, value: 0 } },
  ...['toString', '__proto__', 'unknown', 5].map((other: any) => automation(other, 1, 0.01)),
  ...[NaN, Infinity, -Infinity, '1', null, {}].map((value: any) => automation(name, value, 0.01)),
  ...[NaN, Infinity, 'soon'].map((time: any) => automation('bypass', 1, time)),
  { type: 'wam-midi' },
  { type: 'wam-transport', data: { tempo: NaN, playing: true } },
  { type: 'wam-transport', data: { tempo: 90, timeSigDenominator: 0 } },
];

export function hostileInputContract(subject: Subject) {
  const { id } = subject;
  const input = programme();

  it('is not changed by malformed events or values from either thread', async () => {
    const name = subject.parameters.find(({ type }) => type === 'float').id;
    const events = malformedEvents(name);
    const prepare = async (plugin, host) => {
      await onAudioThread(
        host,
        plugin,
        (processor, all) => processor.scheduleEvents(...all),
        events,
      );
      plugin.audioNode.scheduleEvents({
        type: 'wam-midi',
        data: { bytes: () => 'cannot be cloned' },
      });
      for (const map of [null, 'text', { [name]: null }, dataOf({ [name]: NaN, unknown: 1 })]) {
        await plugin.audioNode.setParameterValues(map);
      }
    };
    expectSameSound(await render(id, { input, events, prepare }), await render(id, { input }));
  });

  it('clamps values to their ranges and rounds choices', async () => {
    const { audioNode } = await (await offlineHost()).create(id);
    const each = (pick) =>
      Object.fromEntries(subject.parameters.map((info) => [info.id, pick(info)]));
    await audioNode.setParameterValues(dataOf(each(() => 1e30)));
    expect(await valuesOf(audioNode)).to.deep.equal(each((info) => info.maxValue));
    await audioNode.setParameterValues(dataOf(each(() => -1e30)));
    expect(await valuesOf(audioNode)).to.deep.equal(each((info) => info.minValue));
    await audioNode.setParameterValues(dataOf({ bypass: 0.6 }));
    expect((await valuesOf(audioNode)).bypass).to.equal(1);
    audioNode.destroy();
  });

  it('settles every call after destroy', async () => {
    const { audioNode } = await (await offlineHost()).create(id);
    const state = await audioNode.getState();
    expect(await audioNode.getParameterValues(false, 'unknown')).to.deep.equal({});
    audioNode.destroy();
    audioNode.destroy();
    audioNode.scheduleEvents(automation('bypass', 1));
    await Promise.all([
      audioNode.setState(state),
      audioNode.clearEvents(),
      audioNode.getParameterInfo(),
    ]);
    expect(await audioNode.getState()).to.deep.equal(state);
  });

  it('takes non-finite samples as zero and limits the rest to ±64', async () => {
    const withSamples = (samples: number[]) =>
      input.map((channel) =>
        channel.map((value, i) => (i % 500 === 100 ? samples[((i / 500) | 0) % 5] : value)),
      );
    const values = subject.scenes[0];
    const hostile = await render(id, {
      input: withSamples([NaN, Infinity, -Infinity, 1e30, -3e38]),
      values,
    });
    expectSameSound(hostile, await render(id, { input: withSamples([0, 0, 0, 64, -64]), values }));
    expect(peak(hostile.left)).to.be.at.most(64);
    expect(peak(hostile.left.subarray(-300))).to.be.above(0);
  });

  for (const sampleRate of RATES) {
    it(`does not run away under random automation at ${sampleRate} Hz`, async () => {
      const events = randomEvents(subject, 600, 1, seededRandom(sampleRate));
      const burst = noise(0.5, sampleRate, sampleRate);
      const home = subject.parameters.map((info) => automation(info.id, info.defaultValue, 1));
      const output = await render(id, {
        input: burst,
        events: [...events, ...home],
        sampleRate,
        frames: 4 * sampleRate,
      });
      for (const side of [output.left, output.right]) {
        expect(peak(side.subarray(0, sampleRate))).to.be.within(1e-4, 64);
        // Back at its defaults with no input, whatever it stored has to die away.
        expect(peak(side.subarray(-sampleRate / 10))).to.be.below(0.01);
      }
    });
  }
}
