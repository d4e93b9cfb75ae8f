import { resetMouse, sendMouse } from '@web/test-runner-commands';
import { initializeWamHost } from '@webaudiomodules/sdk';
import { expect } from 'chai';
import { centreOf, find, mountPanel, until } from '../../support/dom.ts';
import { loadPlugin, play, stateOf, valuesOf } from '../../support/host.ts';
import { toDb } from '../../support/measure.ts';
import { noise } from '../../support/signals.ts';
import { RATE, sync } from './support.ts';

describe('svf panel while audio runs', () => {
  let context, node, panel, plot;

  before(async () => {
    context = new AudioContext({ sampleRate: RATE });
    const [groupId] = await initializeWamHost(context);
    const state = stateOf({ cutoff: 100, q: 4, slope: 1, lfoDepth: 2, lfoSync: sync('16 bars') });
    const plugin = await (await loadPlugin('svf')).createInstance(groupId, context, state);
    node = plugin.audioNode;
    // So slow a song stays at bar 4, on the crest of the LFO.
    node.scheduleEvents({ type: 'wam-transport', data: { tempo: 0.01, currentBar: 4 } });
    const source = play(context, noise(0.5, RATE));
    source.loop = true;
    source.connect(node).connect(context.destination);
    panel = await mountPanel(plugin);
    plot = find(panel, '.picture');
  });

  after(async () => {
    await resetMouse();
    panel.remove();
    node.destroy();
    await context.close();
  });

  it('draws the response where the LFO has moved it, and leaves the handle at rest', async () => {
    await until(() => plot.curves.at(-1).name === 'Cutoff 400 Hz');
    expect(new Map(plot.curves.at(-1).data).get(400)).to.be.closeTo(toDb(4), 0.01);
    expect(plot.handles[0].x).to.equal(100);
  });

  it('draws the spectrum of the output behind it', async () => {
    const levelDb = (hz) => plot.curves[0].data.find(([x]) => x > hz)?.[1];
    await until(() => levelDb(300) - levelDb(4000) > 50);
  });

  it('sets cutoff and Q by a drag of the handle', async () => {
    const { width, height } = plot.getBoundingClientRect();
    const [x, y] = centreOf(find(plot, '[data-handle]'));
    await sendMouse({ type: 'move', position: [x, y] });
    await sendMouse({ type: 'down' });
    await sendMouse({ type: 'move', position: [x + 160, y - 20] });
    await sendMouse({ type: 'up' });
    const { cutoff, q } = await valuesOf(node);
    // The plot spans three decades and 72 dB.
    expect(Math.log10(cutoff / 100)).to.be.closeTo((3 * 160) / width, 0.001);
    expect(toDb(q / 4)).to.be.closeTo((72 * 20) / height, 0.01);
  });
});
