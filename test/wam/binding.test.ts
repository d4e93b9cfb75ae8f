/** What hosts rely on beyond the contract. All plugins share the binding, so most tests use only one. */
import { expect } from 'chai';
import { refusal } from '../contract/subject.ts';
import { mountPanel, press, until } from '../support/dom.ts';
import {
  automation,
  dataOf,
  loadPlugin,
  offlineHost,
  play,
  render,
  stateOf,
  valuesOf,
} from '../support/host.ts';
import { firstDifference, nullDb, peak } from '../support/measure.ts';
import { noise } from '../support/signals.ts';
import { onAudioThread } from '../support/worklet.ts';

const ID = 'ts808';
const midi = { type: 'wam-midi', time: 0.001, data: { bytes: [144, 60, 100] } };

async function twoInSeries() {
  const host = await offlineHost(4800);
  const [first, second] = [await host.create(ID), await host.create(ID)];
  play(host.context, noise(0.1, 4800))
    .connect(first.audioNode)
    .connect(second.audioNode)
    .connect(host.context.destination);
  const run = async () => {
    await Promise.all([first.audioNode.getState(), second.audioNode.getState()]);
    return (await host.context.startRendering()).getChannelData(0);
  };
  return { host, first, second, run };
}

describe('the WAM binding', () => {
  it('gives complete parameter info, which a host can still clone', async () => {
    const { audioNode } = await (await offlineHost()).create(ID);
    const info = await audioNode.getParameterInfo('level', 'oversampling', 'toString');
    expect(info).to.have.keys('level', 'oversampling');
    expect(info.level.valueString(-6)).to.equal('−6.0 dB');
    expect(info.level.normalize(-10)).to.equal(0.5);
    expect(info.oversampling.valueString(2)).to.equal('16×');
    expect(structuredClone(info).level).to.include({ minValue: -40, maxValue: 20, units: 'dB' });
  });

  it("follows WAM's power curve for normalized values", async () => {
    const { audioNode } = await (await offlineHost()).create('svf');
    const { exponent } = (await audioNode.getParameterInfo()).cutoff;
    await audioNode.setParameterValues({ cutoff: { id: 'cutoff', value: 0.3, normalized: true } });
    expect((await valuesOf(audioNode)).cutoff).to.be.closeTo(
      20 + 19980 * 0.3 ** (1.5 ** exponent),
      1e-9,
    );
    expect((await audioNode.getParameterValues(true, 'cutoff')).cutoff.value).to.be.closeTo(
      0.3,
      1e-12,
    );
  });

  it('answers a rack on the audio thread, with the latency in seconds', async () => {
    const host = await offlineHost();
    const plugin = await host.create(ID);
    await plugin.audioNode.setParameterValues(dataOf({ drive: 7 }));
    const answers = await onAudioThread(host, plugin, (processor) => [
      processor.getParameterInfo('drive').drive.maxValue,
      processor.getParameterValues(true, 'drive').drive.value,
      processor.getCompensationDelay(),
    ]);
    expect(answers).to.deep.equal([
      10,
      0.7,
      (await plugin.audioNode.getCompensationDelay()) / 48000,
    ]);
  });

  it('applies an event without a time now, ahead of those that are pending', async () => {
    const input = noise(0.1, 4800);
    const later = automation('drive', 1, 0.05);
    const untimed = await render(ID, { input, events: [later, automation('drive', 9)] });
    const fromStart = await render(ID, { input, values: { drive: 9 }, events: [later] });
    expect(firstDifference(untimed.left, fromStart.left)).to.equal(-1);
  });

  it('passes MIDI and transport downstream, past an unknown id, but not automation', async () => {
    const { first, second, run } = await twoInSeries();
    const transport = { type: 'wam-transport', time: 0.002, data: { tempo: 90, playing: true } };
    const heard: unknown[] = [];
    for (const type of ['wam-midi', 'wam-transport', 'wam-automation']) {
      second.audioNode.addEventListener(type, ({ detail }) => heard.push(detail));
    }
    first.audioNode.connectEvents('nobody');
    first.audioNode.connectEvents(second.instanceId);
    first.audioNode.scheduleEvents(transport, automation('drive', 9, 0), midi);
    expect(peak((await run()).subarray(-128))).to.be.above(0);
    await until(() => heard.length >= 2);
    expect(heard).to.deep.equal([midi, transport]);
  });

  it('plays on when its events are connected in a loop', async () => {
    const { first, second, run } = await twoInSeries();
    first.audioNode.connectEvents(first.instanceId);
    first.audioNode.connectEvents(second.instanceId);
    first.audioNode.scheduleEvents(midi);
    expect(peak((await run()).subarray(-128))).to.be.above(0);
  });

  it('reports once, and plays on, when the audio thread overfills its queue', async () => {
    const { host, first, run } = await twoInSeries();
    const refusals: string[] = [];
    first.audioNode.addEventListener('outboard-error', (event) => {
      event.preventDefault();
      refusals.push(event.detail.message);
    });
    await onAudioThread(host, first, (processor) => {
      const event = { type: 'wam-automation', time: 9, data: { id: 'drive', value: 1 } };
      for (let i = 0; i < 1_000_010; i++) processor.scheduleEvents(event);
    });
    expect(peak((await run()).subarray(-128))).to.be.above(0);
    expect(refusals).to.have.length(1);
    expect(refusals[0]).to.include('1,000,000 events');
  });

  it('lets a listener hear processorerror', async () => {
    const { host, first, run } = await twoInSeries();
    const failed = new Promise<Event>((resolve) =>
      first.audioNode.addEventListener('processorerror', resolve),
    );
    await onAudioThread(host, first, (processor) => void (processor.sequencer = null));
    await run();
    expect(await failed).to.be.instanceOf(Event);
    expect(await first.audioNode.getState()).to.have.property('version');
  });

  it('mixes any number of channels to stereo as the browser does', async () => {
    for (const count of [1, 2, 3, 4, 5, 6, 8]) {
      const channels = Array.from({ length: count }, (_, seed) => noise(0.1, 512, seed + 1));
      const through = async (makeNode) => {
        const host = await offlineHost(512);
        play(host.context, channels)
          .connect(await makeNode(host))
          .connect(host.context.destination);
        return host.context.startRendering();
      };
      const ours = await through(async (host) => (await host.create('eq')).audioNode);
      const browsers = await through(
        ({ context }) => new GainNode(context, { channelCount: 2, channelCountMode: 'explicit' }),
      );
      for (const side of [0, 1]) {
        const errorDb = nullDb(ours.getChannelData(side), browsers.getChannelData(side));
        expect(errorDb, `${count} channels`).to.be.below(-120);
      }
    }
  });

  it('keeps the calibration, and the pedal’s input and oversampling, from an initial state', async () => {
    const host = await offlineHost();
    for (const [id, values] of [
      ['codec', { reference: -20, balance: 2 }],
      ['ts808', { input: -7, oversampling: 0 }],
    ] as const) {
      const plugin = await host.create(id, stateOf(values));
      const panel = await mountPanel(plugin);
      await press(panel, 'Next preset', 'Next preset');
      expect(await valuesOf(plugin.audioNode)).to.include(values);
      panel.remove();
    }
  });

  it('opens the locks and controllers of format 1, and refuses damaged ones', async () => {
    const saved = await (await fetch('/test/fixtures/states/assignments-v1.json')).json();
    const { audioNode } = await (await offlineHost()).create(ID, saved);
    expect(await audioNode.getState()).to.deep.include({ locks: saved.locks, midi: saved.midi });
    for (const damage of [
      { locks: [] },
      { locks: { drive: 1 } },
      { midi: { tone: { channel: 0 } } },
    ]) {
      const state = { ...stateOf({ drive: 1 }), ...damage };
      expect((await refusal(audioNode.setState(state))).message).to.match(/its (locks|midi)/);
    }
    expect(await valuesOf(audioNode)).to.include({ drive: 7 });
  });

  it('says so when the host has made no group', async () => {
    const { context } = await offlineHost();
    const Plugin = await loadPlugin(ID);
    expect((await refusal(Plugin.createInstance('unknown', context))).message).to.include(
      'initializeWamHost',
    );
    const bare = new OfflineAudioContext(2, 128, 48000);
    expect((await refusal(Plugin.createInstance('unknown', bare))).message).to.include(
      'initializeWamHost',
    );
  });

  it('says so when the context is missing, misplaced or closed', async () => {
    const { context, groupId } = await offlineHost();
    const Plugin = await loadPlugin(ID);
    const causeOf = async (...args) => (await refusal(Plugin.createInstance(...args))).message;
    expect(await causeOf(groupId)).to.include('and then an audio context');
    expect(await causeOf(context, groupId)).to.include('and then an audio context');
    await context.startRendering();
    expect(await causeOf(groupId, context)).to.include('is closed');
  });

  it('says so when the rate is out of range', async () => {
    const host = await offlineHost(128, 384000).catch(() => undefined);
    // A browser that has no such rate cannot ask for it.
    if (host)
      expect((await refusal(host.create(ID))).message).to.include(
        'from 8000 to 192000 Hz, not 384000',
      );
  });

  it('says so when no WebAssembly memory can be had', async () => {
    const host = await offlineHost();
    const exhausted = `WebAssembly.Instance = class { constructor() { throw new RangeError('Out of memory'); } }`;
    await host.context.audioWorklet.addModule(
      URL.createObjectURL(new Blob([exhausted], { type: 'text/javascript' })),
    );
    expect((await refusal(host.create(ID))).message).to.include('No WebAssembly memory is left');
  });

  it('keeps all effects of a context in one memory', async () => {
    const host = await offlineHost();
    const plugins = await Promise.all(['ts808', 'plate', 'eq'].map((id) => host.create(id)));
    const countMemories = (processor) => {
      const seen = ((globalThis as any).memories ??= new Set());
      return seen.add(processor.bound.kernel.ports.inputLeft.buffer).size;
    };
    for (const plugin of plugins)
      expect(await onAudioThread(host, plugin, countMemories)).to.equal(1);
  });
});
