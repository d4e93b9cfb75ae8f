import { initializeWamHost } from '@webaudiomodules/sdk';
import { until } from '../support/dom.ts';
import { loadPlugin, offlineHost, play, stateOf, valuesOf } from '../support/host.ts';
import { fromDb, nullDb, rms } from '../support/measure.ts';
import { generate, noise } from '../support/signals.ts';

const community = async (path: string) => (await import(`/community/${path}/index.js`)).default;

/** Burns Audio's envelope follower drives one of our parameters, one event per block, from the audio thread. */
export async function modulate(id: string, parameter: string, shares: number[]) {
  let modulation;
  // The host's half of the extension through which this modulator learns its target.
  (window as any).WAMExtensions = {
    modulationTarget: {
      setModulationTargetDelegate: (_id, delegate) => (modulation = delegate),
      lockParametersForAutomation() {},
    },
  };
  const context = new AudioContext();
  const [groupId] = await initializeWamHost(context);
  const ours = await (await loadPlugin(id)).createInstance(groupId, context);
  const modulator = await (await community('burns-audio/envmod')).createInstance(groupId, context);
  const info = await ours.audioNode.getParameterInfo();
  await modulation.connectModulation(info);
  await modulator.audioNode.setState({ targetParam: parameter });
  modulator.audioNode.connectEvents(ours.instanceId);

  const level = new GainNode(context, { gain: 0 });
  const source = new OscillatorNode(context, { frequency: 1001 });
  source.start();
  source.connect(level).connect(modulator.audioNode).connect(context.destination);
  source.connect(ours.audioNode).connect(context.destination);
  const { minValue, maxValue } = info[parameter];
  const share = async () =>
    ((await valuesOf(ours.audioNode))[parameter] - minValue) / (maxValue - minValue);
  const reached: number[] = [];
  for (const wanted of shares) {
    // The follower spreads peak-to-peak levels of −60 to 0 dB over its target's range.
    level.gain.value = 0.5 * fromDb(60 * (wanted - 1));
    const settledTime = context.currentTime + 0.2;
    await until(() => context.currentTime > settledTime);
    reached.push(await share());
  }
  await context.close();
  return reached;
}

async function through(names: string[], input: Float32Array[]) {
  const host = await offlineHost(input[0].length);
  let last: AudioNode = play(host.context, input);
  for (const name of names) {
    const plugin = name.includes('/')
      ? await (await community(name)).createInstance(host.groupId, host.context)
      : await host.create(name, stateOf({ output: -6 }));
    last.connect(plugin.audioNode);
    last = plugin.audioNode;
    await plugin.audioNode.getState();
  }
  last.connect(host.context.destination);
  const buffer = await host.context.startRendering();
  return [buffer.getChannelData(0), buffer.getChannelData(1)];
}

/** Compares a mixed chain in one context with its members rendered alone, one after another. */
export async function mixedChain(names: string[]) {
  const burst = noise(0.2, 12000);
  const input = [0, 1].map(() => generate(48000, (i) => burst[i - 12000] ?? 0));
  let stepwise = input;
  for (const name of names) stepwise = await through([name], stepwise);
  const [together] = await through(names, input);
  return { errorDb: Math.max(nullDb(together, stepwise[0]), -300), rms: rms(together) };
}
