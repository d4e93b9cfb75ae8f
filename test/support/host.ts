/** A minimal WAM host for the built plugins. */
import { initializeWamHost } from '@webaudiomodules/sdk';

export type Values = Record<string, number>;

/** Names the step, for a rejection that comes with no reason. */
const failureOf = (step: string) => (cause) => {
  throw new Error(`${step} failed: ${cause}`, { cause });
};

export const loadPlugin = async (id: string) =>
  (await import(`/dist/${id}/index.js`).catch(failureOf(`Importing ${id}`))).default;

export const dataOf = (values: Values) =>
  Object.fromEntries(
    Object.entries(values).map(([id, value]) => [id, { id, value, normalized: false }]),
  );

export const stateOf = (values: Values) => ({ parameterValues: dataOf(values) });

export const automation = (id: string, value: number, time?: number) => ({
  type: 'wam-automation',
  time,
  data: { id, value },
});

export async function valuesOf(node): Promise<Values> {
  const entries = Object.values<any>(await node.getParameterValues(false));
  return Object.fromEntries(entries.map(({ id, value }) => [id, value]));
}

/** An offline context that is ready for plugins. */
export async function offlineHost(frames = 128, sampleRate = 48000, channels = 2, renderSizeHint?) {
  const options = { numberOfChannels: channels, length: frames, sampleRate, renderSizeHint };
  const context = new OfflineAudioContext(options);
  const [groupId, groupKey] = await initializeWamHost(context).catch(failureOf('The SDK’s host'));
  const create = async (id: string, state?: unknown) =>
    (await loadPlugin(id)).createInstance(groupId, context, state);
  return { context, groupId, groupKey, create };
}

export function play(context: BaseAudioContext, input: Float32Array | Float32Array[]) {
  const channels = Array.isArray(input) ? input : [input];
  const buffer = context.createBuffer(channels.length, channels[0].length, context.sampleRate);
  channels.forEach((samples, index) => buffer.getChannelData(index).set(samples));
  const source = new AudioBufferSourceNode(context, { buffer });
  source.start();
  return source;
}

export interface RenderOptions {
  /** Mono, or left and right. */
  input: Float32Array | Float32Array[];
  values?: Values;
  events?: unknown[];
  sampleRate?: number;
  /** The input's length if left out. */
  frames?: number;
  /** Runs after the plugin is connected, before rendering. */
  prepare?: (plugin: any, host: Awaited<ReturnType<typeof offlineHost>>) => unknown;
}

/** Bounces through a new instance of a built plugin. The latency is left in. */
export async function render(id: string, options: RenderOptions) {
  const { input, values = {}, events = [], sampleRate = 48000, prepare } = options;
  const frames = options.frames ?? (Array.isArray(input) ? input[0] : input).length;
  const host = await offlineHost(frames, sampleRate);
  const plugin = await host.create(id, stateOf(values));
  const node = plugin.audioNode;
  play(host.context, input).connect(node).connect(host.context.destination);
  for (let i = 0; i < events.length; i += 10000) node.scheduleEvents(...events.slice(i, i + 10000));
  await prepare?.(plugin, host);
  // Awaiting this reply also proves that the events have arrived.
  const latencyFrames: number = await node.getCompensationDelay();
  const buffer = await host.context.startRendering();
  node.destroy();
  return { left: buffer.getChannelData(0), right: buffer.getChannelData(1), latencyFrames };
}

export interface RenderSetup {
  values?: Values;
  events?: unknown[];
  prepare?: (node: any) => unknown;
}

/** Renders one input through many instances in one context, which is far quicker than one each. */
export async function renderMany(
  id: string,
  input: Float32Array | Float32Array[],
  takes: RenderSetup[],
  sampleRate = 48000,
) {
  const frames = (Array.isArray(input) ? input[0] : input).length;
  const results: Float32Array[][] = [];
  for (let first = 0; first < takes.length; first += 16) {
    const batch = takes.slice(first, first + 16);
    const { context, create } = await offlineHost(frames, sampleRate, 2 * batch.length);
    const source = play(context, input);
    const merger = new ChannelMergerNode(context, { numberOfInputs: 2 * batch.length });
    merger.connect(context.destination);
    const connect = async ({ values = {}, events = [], prepare }: RenderSetup, index) => {
      const { audioNode } = await create(id, stateOf(values));
      const splitter = source.connect(audioNode).connect(new ChannelSplitterNode(context));
      for (const side of [0, 1]) splitter.connect(merger, side, 2 * index + side);
      await prepare?.(audioNode);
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

/** The parameter info of a built plugin, as a list. */
export async function parametersOf(id: string): Promise<any[]> {
  const { audioNode } = await (await offlineHost()).create(id);
  const info = await audioNode.getParameterInfo();
  audioNode.destroy();
  return Object.values(info);
}
