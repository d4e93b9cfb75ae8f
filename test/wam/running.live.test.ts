import { initializeWamHost } from '@webaudiomodules/sdk';
import { expect } from 'chai';
import { find, mountPanel, pause, until } from '../support/dom.ts';
import { dataOf, loadPlugin, play, stateOf, valuesOf } from '../support/host.ts';
import { peak } from '../support/measure.ts';
import { noise } from '../support/signals.ts';
import { onAudioThread } from '../support/worklet.ts';

describe('in a running context', () => {
  let host, plugin, source;

  function playFor(seconds: number) {
    const endTime = host.context.currentTime + seconds;
    return until(() => host.context.currentTime > endTime);
  }

  beforeEach(async () => {
    const context = new AudioContext();
    const [groupId, groupKey] = await initializeWamHost(context);
    host = { context, groupId, groupKey };
    plugin = await (
      await loadPlugin('plate')
    ).createInstance(groupId, context, stateOf({ decay: 30, mix: 50 }));
    source = play(context, noise(0.1, 48000));
    source.loop = true;
    source.connect(plugin.audioNode).connect(context.destination);
  });

  afterEach(() => host.context.state === 'closed' || host.context.close());

  it('a tail rings on after its source is disconnected', async () => {
    const analyser = plugin.audioNode.connect(new AnalyserNode(host.context));
    await playFor(0.3);
    source.disconnect();
    await playFor(0.4);
    const samples = new Float32Array(2048);
    analyser.getFloatTimeDomainData(samples);
    expect(peak(samples)).to.be.above(0.001);
  });

  it('a panel meters the signal, and the processor stops capturing it once the panel is closed', async () => {
    const captured = () => onAudioThread(host, plugin, ({ capture }) => capture.frames);
    await playFor(0.1);
    expect(await captured()).to.equal(0);
    const panel = await mountPanel(plugin);
    await until(
      () => find(panel, '[aria-label="In level"]').getAttribute('aria-valuenow') === '-20',
    );
    panel.remove();
    await playFor(0.6);
    const frames = await captured();
    await pause(100);
    expect(await captured()).to.equal(frames);
  });

  it('calls settle after the context has closed', async () => {
    await plugin.audioNode.setParameterValues(dataOf({ size: 150 }));
    await host.context.close();
    expect(await valuesOf(plugin.audioNode)).to.include({ size: 150 });
  });
});
