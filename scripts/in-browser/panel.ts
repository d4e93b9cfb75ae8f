import axe from 'axe-core';
import * as synthesis from '../../apps/rack/sources/synthesis.ts';
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { insertPlugin, type Values } from './host.ts';

const PHONE_PANEL_WIDTH_PX = 366;

/** Adds a plugin's panel to the page, with its demo material playing. */
export async function showPanel(
  id: string,
  source: EffectDefinition['demoSource'],
  values: Values,
  fluid: boolean,
): Promise<void> {
  const input = {
    channels: synthesis[source](),
    sampleRateHz: synthesis.SYNTHESIS_RATE_HZ,
    loop: true,
  };
  const plugin = await insertPlugin(new AudioContext({ sampleRate: 48000 }), id, values, input);
  const panel = await plugin.createGui();
  panel.toggleAttribute('fluid', fluid);
  const holder = document.body.appendChild(document.createElement('main'));
  holder.style.width = fluid ? `${PHONE_PANEL_WIDTH_PX}px` : 'max-content';
  holder.append(panel);
  await new Promise((resolve) => setTimeout(resolve, 1100));
}

export async function accessibilityFaults(): Promise<string[]> {
  const { violations } = await axe.run('main');
  return violations.flatMap(({ help, nodes }) => nodes.map(({ html }) => `${help}: ${html}`));
}
