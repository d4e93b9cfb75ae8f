import axe from 'axe-core';
import * as synthesis from '../../apps/rack/sources/synthesis.ts';
import { PANEL_SIZES } from '../../gui/panel/panel-size.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { insertPlugin, type Values } from './host.ts';

const PHONE_PANEL_WIDTH_PX = 366;

export interface PanelSetup {
  /** `all` shows the three sizes together. */
  size?: string;
  /** The parameter whose menu is opened. */
  menu?: string;
  /** At a phone's width. */
  fluid?: boolean;
  /** In a slot of this width. */
  widthPx?: number;
  /** The start of the names of buttons to press, such as "More". */
  press?: string[];
}

function elementsIn(root: ParentNode, selector: string): HTMLElement[] {
  return [...root.querySelectorAll<HTMLElement>('*')].flatMap((each) => [
    ...(each.matches(selector) ? [each] : []),
    ...(each.shadowRoot ? elementsIn(each.shadowRoot, selector) : []),
  ]);
}

const buttonsIn = (root: ParentNode): HTMLElement[] => elementsIn(root, 'button, [role^=menuitem]');

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Adds a plugin's panel to the page, with its demo material playing. */
export async function showPanel(
  id: string,
  source: EffectDefinition['demoSource'],
  values: Values,
  { fluid, widthPx = fluid ? PHONE_PANEL_WIDTH_PX : undefined, ...setup }: PanelSetup,
): Promise<void> {
  const input = {
    channels: synthesis[source](),
    sampleRateHz: synthesis.SYNTHESIS_RATE_HZ,
    loop: true,
  };
  const context = new AudioContext({ sampleRate: 48000 });
  const holder = document.body.appendChild(document.createElement('main'));
  const width = widthPx ? `${widthPx}px` : setup.size === 'all' ? '1080px' : 'max-content';
  holder.style.cssText = `display: flex; flex-wrap: wrap; align-items: start; gap: 12px; width: ${width}`;
  for (const size of setup.size === 'all' ? Object.keys(PANEL_SIZES) : [setup.size ?? 'normal']) {
    const plugin = await insertPlugin(context, id, values, input);
    const transport = { tempo: 120, playing: true, currentBar: 0, currentBarStarted: 0 };
    const data = { ...transport, timeSigNumerator: 4, timeSigDenominator: 4 };
    plugin.audioNode.scheduleEvents({ type: 'wam-transport', data });
    holder.appendChild(await plugin.createGui()).setAttribute('size', size);
  }
  await pause(1100);
  for (const name of setup.press ?? []) {
    const isIt = (each: HTMLElement): boolean =>
      each.checkVisibility() && (each.ariaLabel ?? each.innerText).startsWith(name);
    const buttons = [...holder.children].flatMap(
      (panel) => buttonsIn(panel.shadowRoot!).find(isIt) ?? [],
    );
    if (buttons.length === 0) throw new Error(`The panel has no button "${name}".`);
    for (const button of buttons) button.click();
    await pause(300);
  }
  if (!setup.menu) return;
  for (const control of elementsIn(
    holder,
    `[data-parameter="${setup.menu}"], [data-menu="${setup.menu}"]`,
  ))
    control.dispatchEvent(new MouseEvent('contextmenu', { bubbles: true, composed: true }));
  await pause(100);
}

export async function accessibilityFaults(): Promise<string[]> {
  const { violations } = await axe.run('main');
  return violations.flatMap(({ help, nodes }) => nodes.map(({ html }) => `${help}: ${html}`));
}
