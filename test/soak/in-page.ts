import { randomEvents, randomMidi, RATE, withControllers } from '../contract/subject.ts';
import { offlineHost, play } from '../support/host.ts';
import { peak } from '../support/measure.ts';
import { noise, seededRandom } from '../support/signals.ts';
import { onAudioThread } from '../support/worklet.ts';

const EVENTS_PER_MINUTE = 1200;
/** This block size is prime, and longer than a kernel's block. */
const QUANTUM_FRAMES = 211;
const random = seededRandom(3600);
const units: { plugin: any; parameters: any[] }[] = [];
let host, rendered;

export async function start(ids: string[], minutes: number) {
  host = await offlineHost((60 * minutes + 1) * RATE, RATE, 1, QUANTUM_FRAMES);
  const source = play(host.context, [
    noise(0.3, 7 * RATE, 1).fill(0, 4 * RATE),
    noise(0.3, 7 * RATE, 2).fill(0, 3 * RATE),
  ]);
  source.loop = true;
  let last: AudioNode = source;
  for (const id of ids) {
    const plugin = await host.create(id);
    const parameters = Object.values<any>(await plugin.audioNode.getParameterInfo());
    await plugin.audioNode.setState(withControllers(parameters));
    units.push({ plugin, parameters });
    last = last.connect(plugin.audioNode);
  }
  last.connect(host.context.destination);
}

export async function playMinute(minute: number) {
  for (const { plugin, parameters } of units) {
    const events = randomEvents({ parameters } as any, EVENTS_PER_MINUTE, 60, random);
    const midi = randomMidi(EVENTS_PER_MINUTE, 60, random);
    plugin.audioNode.scheduleEvents(
      ...[...events, ...midi].map((event) => ({ ...event, time: event.time! + 60 * (minute - 1) })),
    );
    await plugin.audioNode.getState();
  }
  const paused = host.context.suspend(60 * minute);
  if (rendered) await host.context.resume();
  else rendered = host.context.startRendering();
  await paused;
}

/** Each call leaves a module on the audio thread's heap, so it is not made every minute. */
export function wasmBytes() {
  const memoryOf = (processor) => processor.bound.kernel.ports.inputLeft.buffer.byteLength;
  return onAudioThread(host, units[0].plugin, memoryOf);
}

export async function finish(minutes: number) {
  await host.context.resume();
  const output = (await rendered).getChannelData(0);
  const peaks = Array.from({ length: minutes }, (_, i) =>
    peak(output.subarray(60 * i * RATE, 60 * (i + 1) * RATE)),
  );
  // The peak travels as text, because JSON would turn NaN into null.
  return {
    peak: String(Math.max(...peaks)),
    silentMinutes: peaks.filter((each) => each === 0).length,
  };
}
