let probeCount = 0;

/**
 * Runs a function on the audio thread, as a rack would, with the plugin's processor and one
 * argument. The function is sent as text, so it can use nothing from around it.
 */
export async function onAudioThread(
  host,
  plugin,
  action: (processor, argument) => unknown,
  argument?,
) {
  const name = `probe-${probeCount++}`;
  const source = `registerProcessor('${name}', class extends AudioWorkletProcessor {
    constructor({ processorOptions: { groupId, groupKey, instanceId, argument } }) {
      super();
      try {
        const processor = webAudioModules.getGroup(groupId, groupKey).processors.get(instanceId);
        this.port.postMessage({ result: (${action})(processor, argument) });
      } catch (error) {
        this.port.postMessage({ error: String(error) });
      }
    }
    process() { return false; }
  });`;
  const { context, groupId, groupKey } = host;
  await context.audioWorklet.addModule(
    URL.createObjectURL(new Blob([source], { type: 'text/javascript' })),
  );
  const processorOptions = { groupId, groupKey, instanceId: plugin.instanceId, argument };
  const { port } = new AudioWorkletNode(context, name, { processorOptions });
  const { data } = await new Promise<MessageEvent>((resolve) => (port.onmessage = resolve));
  if (data.error) throw new Error(data.error);
  return data.result;
}
