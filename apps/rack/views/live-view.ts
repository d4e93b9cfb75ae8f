import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { until } from 'lit/directives/until.js';
import type { Page } from '../page.ts';
import { INPUT_CHOICES, type LiveInput, liveSource } from '../sources/live-input.ts';

export function openLiveInput(page: Page, deviceId?: string, input?: number): void {
  void page.attempt('Opening the live input…', async () =>
    page.session.useSource(await liveSource(deviceId, input)),
  );
}

export function liveView(page: Page, { devices, settings, input }: LiveInput): TemplateResult {
  const menuOf = ({ target }: Event): HTMLSelectElement => target as HTMLSelectElement;
  const chooseInput = (event: Event): void => {
    page.session.player.liveFeed?.choose(menuOf(event).selectedIndex);
    page.redraw();
  };
  const isMono = settings.channelCount === 1;
  return html`<div class="bar">
      <select
        class="grow"
        aria-label="Input device"
        @change=${(event: Event) => openLiveInput(page, menuOf(event).value, input)}
      >
        ${devices.map(
          ({ deviceId, label }, index) =>
            html`<option value=${deviceId} .selected=${live(deviceId === settings.deviceId)}>
              ${label || `Device ${index + 1}`}
            </option>`,
        )}
      </select>
      <select aria-label="Input channels" ?disabled=${isMono} @change=${chooseInput}>
        ${INPUT_CHOICES.map((name, index) => html`<option .selected=${live(index === (isMono ? 1 : input))}>${name}</option>`)}
      </select>
    </div>
    <div class="bar">
      <ob-meter class="grow live-level" label="Input 1"></ob-meter>
      <ob-meter class="grow live-level" label="Input 2" ?hidden=${isMono}></ob-meter>
    </div>
    <p class="hint">
      One instrument? Choose the input whose meter moves, and it plays on both sides.
      <span id="latency">${until(latencyText(page), '')}</span>
    </p>
    <p class="warning" role="alert">
      Use headphones. With speakers, the microphone hears its own output and can howl loudly with
      feedback. Press Play when you are ready.
    </p>`;
}

async function latencyText({ session }: Page): Promise<string> {
  const { units, player, stage } = session;
  const frames = await Promise.all(units.map((unit) => unit.latencyFrames().catch(() => 0)));
  const effectsMs = (1000 * frames.reduce((sum, each) => sum + each, 0)) / stage.context.sampleRate;
  const totalMs = effectsMs + 1000 * (player.liveFeed?.latencySeconds ?? 0);
  return `Latency: about ${totalMs.toFixed(0)} ms, of which ${effectsMs.toFixed(1)} ms is the effects'.`;
}
