import { randomEvents } from '../../contract/subject.ts';
import { probe } from '../../release/sketch.ts';
import { find, mountPanel } from '../../support/dom.ts';
import { offlineHost, parametersOf, play, stateOf } from '../../support/host.ts';
import { seededRandom } from '../../support/signals.ts';

/** Engines round Math.sin differently, so the input and the events are made once, for both. */
export async function makeTakes(id: string) {
  const { effects } = await import('/dist/dsp.js' as string);
  const parameters = await parametersOf(id);
  const events = randomEvents({ parameters } as any, 200, 0.8, seededRandom(1));
  const takes = [...effects[id].presets, { name: 'automated', values: {}, events }];
  return { takes, input: probe(48000).map((side) => [...side]) };
}

/** A hash of every bit of each take's bounce. Nothing is awaited between its events and its start. */
export async function hashBounces(id: string, { takes, input }) {
  const channels = input.map((side) => Float32Array.from(side));
  const hashes = {};
  for (const { name, values, events = [] } of takes) {
    const { context, create } = await offlineHost(channels[0].length);
    const { audioNode } = await create(id, stateOf(values));
    play(context, channels).connect(audioNode).connect(context.destination);
    audioNode.scheduleEvents(...events);
    const buffer = await context.startRendering();
    const bytes = await new Blob([0, 1].map((side) => buffer.getChannelData(side))).arrayBuffer();
    hashes[name] = new Uint32Array(await crypto.subtle.digest('SHA-256', bytes)).join();
    audioNode.destroy();
  }
  return hashes;
}

export async function menuLook(id: string) {
  const panel = await mountPanel(await (await offlineHost()).create(id));
  const { appearance, backgroundColor } = getComputedStyle(find(panel, 'select'));
  const { width, height } = panel.getBoundingClientRect();
  panel.remove();
  return { appearance, backgroundColor, width, height };
}
