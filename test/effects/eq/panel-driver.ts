import {
  executeServerCommand,
  resetMouse,
  sendKeys,
  sendMouse,
  setViewport,
} from '@web/test-runner-commands';
import { centreOf, find, mountPanel, pause, until } from '../../support/dom.ts';
import { offlineHost, stateOf, valuesOf } from '../../support/host.ts';

export const doubleClick = (position: number[]) => executeServerCommand('double-click', position);

export async function dragMouse(from: [number, number], to: [number, number]) {
  await sendMouse({ type: 'move', position: from });
  await sendMouse({ type: 'down' });
  await sendMouse({ type: 'move', position: to });
  await sendMouse({ type: 'up' });
}

/** Presses keys in turn. One such as `Control+a` is pressed while its modifier is held. */
export async function pressKeys(...keys: string[]) {
  for (const key of keys) {
    const [name, modifier] = key.split('+').reverse();
    if (modifier) await sendKeys({ down: modifier });
    await sendKeys({ press: name });
    if (modifier) await sendKeys({ up: modifier });
  }
}

/** Gives each test of the suite a new EQ with its panel open, and the means to work it. */
export function usePanel() {
  const eq = {
    plugin: undefined as any,
    panel: undefined as any,
    plot: () => find(eq.panel, '.picture'),
    handle: (band: number) => find(eq.panel, `[data-handle="${band}"]`),
    control: (id: string) => find(eq.panel, `[data-parameter=${id}]`),
    values: () => valuesOf(eq.plugin.audioNode),

    /** Where a frequency and a gain lie on the screen, while the graph shows ±24 dB. */
    positionOf(hz: number, db: number): [number, number] {
      const { left, top, width, height } = eq.plot().getBoundingClientRect();
      const x = left + (width * Math.log10(hz / 20)) / 3;
      return [Math.round(x), Math.round(top + (height * (30 - db)) / 60)];
    },

    drag: (band: number, hz: number, db: number) =>
      dragMouse(centreOf(eq.handle(band)), eq.positionOf(hz, db)),

    async set(changes) {
      await eq.plugin.audioNode.setState(stateOf(changes));
      await pause(0);
    },

    async choose(holder: Element, text: string) {
      const menu = find(holder, 'select');
      menu.value = text;
      menu.dispatchEvent(new Event('change'));
      await pause(0);
    },
  };

  before(() => setViewport({ width: 1120, height: 720 }));

  beforeEach(async () => {
    eq.plugin = await (await offlineHost()).create('eq');
    eq.panel = await mountPanel(eq.plugin);
    await until(() => eq.plot().curves.length > 0 && eq.plot().widthPx > 0);
  });

  afterEach(async () => {
    await resetMouse();
    eq.panel.remove();
    eq.plugin.audioNode.destroy();
  });

  return eq;
}
