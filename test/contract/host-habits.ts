import { expect } from 'chai';
import { automation, offlineHost, play, stateOf, valuesOf } from '../support/host.ts';
import { firstDifference } from '../support/measure.ts';
import { seededRandom } from '../support/signals.ts';
import {
  movedValues,
  programme,
  randomEvents,
  randomMidi,
  RATE,
  type Subject,
  withControllers,
} from './subject.ts';

/** What real hosts do that the API's documents do not mention. */
export function hostHabitsContract(subject: Subject) {
  const { id } = subject;
  const input = programme(4800);

  async function bounce(prepare: (node, context) => unknown, renderSizeHint?: number) {
    const { context, create } = await offlineHost(4800, RATE, 2, renderSizeHint);
    if (renderSizeHint) expect((context as any).renderQuantumSize).to.equal(renderSizeHint);
    const { audioNode } = await create(id, stateOf(movedValues(subject, seededRandom(9))));
    play(context, input).connect(audioNode).connect(context.destination);
    prepare(audioNode, context);
    const buffer = await context.startRendering();
    audioNode.destroy();
    return [buffer.getChannelData(0), buffer.getChannelData(1)];
  }
  const differences = (actual, expected) => actual.map((x, i) => firstDifference(x, expected[i]));

  if ('renderQuantumSize' in BaseAudioContext.prototype) {
    it('gives the same samples at any block size, under automation and MIDI', async () => {
      const events = randomEvents(subject, 40, 0.1, seededRandom(10));
      const midi = randomMidi(200, 0.1, seededRandom(12));
      const automate = (node) => {
        void node.setState(withControllers(subject.parameters));
        node.scheduleEvents(...events, ...midi);
      };
      const usual = await bounce(automate);
      for (const size of [1, 37, 127, 129, 256, 1000]) {
        expect(differences(await bounce(automate, size), usual), `${size}`).to.eql([-1, -1]);
      }
    });
  }

  it('misses no event that is scheduled just before an offline render', async () => {
    for (let round = 0; round < 10; round++) {
      const [left] = await bounce((node) => {
        node.scheduleEvents(automation('bypass', 0, 0));
        node.scheduleEvents(automation('bypass', 1, 0));
      });
      const latencyFrames = left.findIndex((sample) => sample !== 0);
      expect(
        firstDifference(left.subarray(latencyFrames), input[0].subarray(0, 4800 - latencyFrames)),
      ).to.equal(-1);
    }
  });

  it('keeps its level when a silent source of four channels is connected too', async () => {
    const quad = Array.from({ length: 4 }, () => new Float32Array(4800));
    const beside = await bounce((node, context) => play(context, quad).connect(node));
    expect(differences(beside, await bounce(() => undefined))).to.eql([-1, -1]);
  });

  it("uses an entry's key when its inner id is not one of its own", async () => {
    const { audioNode } = await (await offlineHost()).create(id);
    const info = subject.parameters.find(({ type }) => type === 'float');
    const routes = [
      (map) => audioNode.setParameterValues(map),
      (parameterValues) => audioNode.setState({ parameterValues }),
    ];
    const random = seededRandom(11);
    for (const send of routes) {
      for (const inner of [`n° 3 -> ${info.id}`, '', null, undefined]) {
        const value = info.denormalize(random());
        await send({ [info.id]: { id: inner, value } });
        expect((await valuesOf(audioNode))[info.id], `${inner}`).to.equal(value);
      }
      await send({ [info.id]: { id: 'bypass', value: 1 } });
      expect((await valuesOf(audioNode)).bypass).to.equal(1);
      await send({ bypass: { value: 0 } });
    }
    audioNode.destroy();
  });

  it('ignores malformed events without throwing, and applies the good ones beside them', async () => {
    const { proxy, revoke } = Proxy.revocable({}, {});
    revoke();
    const loop: any = {};
    loop.self = loop;
    const spoiled = Object.defineProperty({ type: 'wam-automation' }, 'data', {
      get: () => expect.fail('a getter that throws'),
    });
    const unsendable = [new Blob(['x']), loop].map((bytes) => ({
      type: 'wam-midi',
      data: { bytes },
    }));
    const good = automation('bypass', 1, 0.01);
    const among = await bounce((node) => node.scheduleEvents(proxy, spoiled, ...unsendable, good));
    expect(differences(among, await bounce((node) => node.scheduleEvents(good)))).to.eql([-1, -1]);
  });
}
