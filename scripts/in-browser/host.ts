import type { WamEvent, WebAudioModule } from '@webaudiomodules/api';
import { initializeWamHost } from '@webaudiomodules/sdk';

export type Values = Record<string, number>;

/** Puts a built plugin between a buffer and a context's output. */
export async function insertPlugin(
  context: BaseAudioContext,
  id: string,
  values: Values,
  input: { channels: ArrayLike<number>[]; sampleRateHz: number; loop?: boolean },
): Promise<WebAudioModule> {
  const [groupId] = await initializeWamHost(context);
  const Plugin: typeof WebAudioModule = (await import(`/dist/${id}/index.js`)).default;
  const entries = Object.entries(values).map(([name, value]) => [name, { id: name, value }]);
  const plugin = await Plugin.createInstance(groupId, context, {
    parameterValues: Object.fromEntries(entries),
  });
  const { channels, sampleRateHz, loop } = input;
  const buffer = context.createBuffer(channels.length, channels[0].length, sampleRateHz);
  channels.forEach((samples, index) => buffer.getChannelData(index).set(samples));
  const source = new AudioBufferSourceNode(context, { buffer, loop });
  source.connect(plugin.audioNode).connect(context.destination);
  source.start();
  return plugin;
}

export async function bounce(
  id: string,
  channels: number[][],
  options: { values: Values; events: WamEvent[]; sampleRate: number; frames: number },
): Promise<{ channels: number[][]; latencyFrames: number }> {
  const { values, events, sampleRate, frames } = options;
  const context = new OfflineAudioContext(2, frames, sampleRate);
  const { audioNode } = await insertPlugin(context, id, values, {
    channels,
    sampleRateHz: sampleRate,
  });
  audioNode.scheduleEvents(...events);
  const latencyFrames = await audioNode.getCompensationDelay();
  const buffer = await context.startRendering();
  audioNode.destroy();
  return { channels: [0, 1].map((index) => [...buffer.getChannelData(index)]), latencyFrames };
}
