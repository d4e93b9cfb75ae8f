import axe from 'axe-core';
import * as synthesis from '../../apps/rack/sources/synthesis.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { insertPlugin, type Values } from './host.ts';

const PHONE_PANEL_WIDTH_PX = 366;

export interface PanelSetup {
  /** At a phone's width. */
  fluid?: boolean;
  /** In a slot of this width. */
  widthPx?: number;
  /** The start of the names of buttons to press, such as "More". */
  press?: string[];
}

function buttonsIn(root: ParentNode): HTMLButtonElement[] {
  return [...root.querySelectorAll('*')].flatMap((each) =>
    each instanceof HTMLButtonElement ? [each] : each.shadowRoot ? buttonsIn(each.shadowRoot) : [],
  );
}

const pause = (ms: number): Promise<void> => new Promise((resolve) => setTimeout(resolve, ms));

/** Adds a plugin's panel to the page, with its demo material playing. */
export async function showPanel(
  id: string,
  source: EffectDefinition['demoSource'],
  values: Values,
  { fluid, widthPx = fluid ? PHONE_PANEL_WIDTH_PX : undefined, press = [] }: PanelSetup,
): Promise<void> {
  const input = {
    channels: synthesis[source](),
    sampleRateHz: synthesis.SYNTHESIS_RATE_HZ,
    loop: true,
  };
  const plugin = await insertPlugin(new AudioContext({ sampleRate: 48000 }), id, values, input);
  const transport = { tempo: 120, playing: true, currentBar: 0, currentBarStarted: 0 };
  const data = { ...transport, timeSigNumerator: 4, timeSigDenominator: 4 };
  plugin.audioNode.scheduleEvents({ type: 'wam-transport', data });
  const panel = await plugin.createGui();
  const holder = document.body.appendChild(document.createElement('main'));
  holder.style.width = widthPx ? `${widthPx}px` : 'max-content';
  holder.append(panel);
  await pause(1100);
  for (const name of press) {
    const isIt = (each: HTMLElement): boolean =>
      (each.ariaLabel ?? each.innerText).startsWith(name);
    const button = buttonsIn(holder).find(isIt);
    if (!button) throw new Error(`The panel has no button "${name}".`);
    button.click();
    await pause(100);
  }
}

export async function accessibilityFaults(): Promise<string[]> {
  const { violations } = await axe.run('main');
  return violations.flatMap(({ help, nodes }) => nodes.map(({ html }) => `${help}: ${html}`));
}
