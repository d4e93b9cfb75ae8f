import { initializeWamHost } from '@webaudiomodules/sdk';
import { drums } from '../../../apps/rack/sources/synthesis.ts';
import { find, findAll, pause } from '../../support/dom.ts';
import { automation, play, stateOf } from '../../support/host.ts';
import { countRedraws } from './redraws.ts';

/** Settings that both builds have, and under which every picture moves that can. */
const VALUES = {
  ts808: {},
  eq: { band2Gain: 6, band5Gain: -4 },
  svf: { lfoDepth: 2, lfoRate: 0.5, q: 3 },
  plate: {},
  room: {},
  codec: {},
};
/** The parameter that each plugin's lane moves, and the values that it moves between. */
const LANES = {
  ts808: ['drive', 2, 9],
  eq: ['band2Gain', 1, 9],
  svf: ['sweep', -2, 2],
  plate: ['decay', 1, 6],
  room: ['decay', 1, 6],
  codec: ['reference', -22, -10],
} as const;
const LANE_STEP_SECONDS = 0.01;
const LANE_PERIOD_SECONDS = 4;
const LANE_SECONDS = 60;

let context: AudioContext;
let level: GainNode;
const units: { id: string; node: any; panel: HTMLElement }[] = [];

/** Opens the panels of all six plugins, or of those in `only`. `base` is where the build is served. */
export async function open(base: string, only: string[]) {
  context = new AudioContext({ sampleRate: 48000 });
  const [groupId] = await initializeWamHost(context);
  const source = play(context, drums());
  source.loop = true;
  level = source.connect(new GainNode(context));
  document.body.style.cssText =
    'display: grid; grid-template-columns: 720px 720px; margin: 0 0 4000px';
  for (const id of only.length > 0 ? only : Object.keys(VALUES)) {
    const { default: Plugin } = await import(`${base}${id}/index.js`);
    const plugin = await Plugin.createInstance(groupId, context, stateOf(VALUES[id]));
    level.connect(plugin.audioNode).connect(context.destination);
    const panel = document.body.appendChild(await plugin.createGui());
    units.push({ id, node: plugin.audioNode, panel });
  }
}

function laneEvents([id, low, high]: readonly [string, number, number]) {
  return Array.from({ length: LANE_SECONDS / LANE_STEP_SECONDS }, (_, step) => {
    const seconds = step * LANE_STEP_SECONDS;
    const share = 0.5 - 0.5 * Math.cos((2 * Math.PI * seconds) / LANE_PERIOD_SECONDS);
    return automation(id, low + share * (high - low), context.currentTime + seconds);
  });
}

export async function setScene(scene: string) {
  level.gain.value = scene === 'silent' ? 0 : 1;
  scrollTo(0, scene === 'out of sight' ? 3000 : 0);
  for (const { id, node } of units) {
    await node.clearEvents();
    // In silence the LFO must stand still, and the reverbs' tails must end.
    const forSilence = scene === 'silent' ? { lfoDepth: 0, decay: 0.5 } : {};
    await node.setState(stateOf({ ...VALUES[id], ...forSilence }));
    if (scene === 'automated') node.scheduleEvents(...laneEvents(LANES[id]));
  }
  await pause(scene === 'silent' ? 14000 : 2000);
}

let finishCount: () => number;

/** Counts the changes of each panel's meters, of each spectrum, and with `ofLanes` of each lane's knob. */
export function startCountingPictures(ofLanes: boolean) {
  const counts = new Map<Node, number>();
  const count = (node: Node) => counts.set(node, (counts.get(node) ?? 0) + 1);
  const stopCountingRedraws = countRedraws(count);
  const observer = new MutationObserver((records) =>
    records.forEach(({ target }) => count(target)),
  );
  const dials = units
    .map(({ id, panel }) => ofLanes && find(panel, `[data-parameter=${LANES[id][0]}]`))
    .flatMap((knob) => (knob ? find(knob, '[role=slider]') : []));
  for (const dial of dials) observer.observe(dial, { attributeFilter: ['aria-valuenow'] });
  const startMs = performance.now();
  finishCount = () => {
    const seconds = (performance.now() - startMs) / 1000;
    stopCountingRedraws();
    observer.disconnect();
    const countOf = (node: Node) => counts.get(node) ?? 0;
    const busiest = (root) => Math.max(...findAll(root, 'canvas').map(countOf));
    const meters = units.map(({ panel }) => busiest(find(panel, '.foot')));
    const spectra = units.flatMap(({ panel }) => {
      const handle = find(panel, '[data-handle]');
      return handle ? busiest(handle.getRootNode()) : [];
    });
    return Math.min(...meters, ...spectra, ...dials.map(countOf)) / seconds;
  };
}

/** Returns the changes a second of the slowest of those. */
export const stopCountingPictures = () => finishCount();
