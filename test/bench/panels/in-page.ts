import { initializeWamHost } from '@webaudiomodules/sdk';
import { drums } from '../../../apps/rack/sources/synthesis.ts';
import { findAll, pause } from '../../support/dom.ts';
import { play, stateOf } from '../../support/host.ts';

/** Settings that both builds have, and under which every picture moves that can. */
const VALUES = {
  ts808: {},
  eq: { band2Gain: 6, band5Gain: -4 },
  svf: { lfoDepth: 2, lfoRate: 0.5, q: 3 },
  plate: {},
  room: {},
  codec: {},
};

let level: GainNode;
const nodes: any[] = [];

/** Six plugins side by side, each with its panel open. `base` is where the build is served. */
export async function open(base: string) {
  const context = new AudioContext({ sampleRate: 48000 });
  const [groupId] = await initializeWamHost(context);
  const source = play(context, drums());
  source.loop = true;
  level = source.connect(new GainNode(context));
  document.body.style.cssText =
    'display: grid; grid-template-columns: 720px 720px; margin: 0 0 4000px';
  for (const [id, values] of Object.entries(VALUES)) {
    const { default: Plugin } = await import(`${base}${id}/index.js`);
    const plugin = await Plugin.createInstance(groupId, context, stateOf(values));
    level.connect(plugin.audioNode).connect(context.destination);
    nodes.push(plugin.audioNode);
    document.body.append(await plugin.createGui());
  }
}

export async function stage(scene: string) {
  level.gain.value = scene === 'silent' ? 0 : 1;
  scrollTo(0, scene === 'out of sight' ? 3000 : 0);
  // Silence must wait for the reverbs' tails, and in it the LFO stands still.
  const lfoDepth = { value: scene === 'silent' ? 0 : VALUES.svf.lfoDepth };
  for (const node of nodes) await node.setParameterValues({ lfoDepth });
  await pause(scene === 'silent' ? 14000 : 2000);
}

/** How many different spectra the EQ's picture is given in a second. */
export async function picturesPerSecond() {
  const [plot] = findAll(document.body.children[1], '.picture');
  const seen = new Set();
  for (const startMs = performance.now(); performance.now() < startMs + 2000;) {
    await new Promise(requestAnimationFrame);
    seen.add(plot.curves[0]);
  }
  return seen.size / 2;
}
