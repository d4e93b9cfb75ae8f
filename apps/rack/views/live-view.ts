import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { until } from 'lit/directives/until.js';
import type { Page } from '../page.ts';
import { INPUT_CHOICES, type LiveInput } from '../sources/live-input.ts';

const FEEDBACK_WARNING =
  'Use headphones. With speakers, the microphone hears its own output and can howl loudly with feedback. Press Play when you are ready.';

export function openLiveInput(page: Page, deviceId?: string, input = 0): void {
  void page.attempt('Opening the live input…', () =>
    page.edits.chooseSource({ kind: 'live', key: crypto.randomUUID(), deviceId, input }),
  );
}

export function liveView(page: Page, source: LiveInput): TemplateResult {
  const { devices, settings, isMono, isUnplugged, deviceName } = source;
  const choice = page.session.document.source;
  const input = choice.kind === 'live' ? choice.input : 0;
  const menuOf = ({ target }: Event): HTMLSelectElement => target as HTMLSelectElement;
  const chooseInput = (event: Event): Promise<void> =>
    page.reportFailure(
      page.edits.chooseSource({ ...source.choice, input: menuOf(event).selectedIndex }),
    );
  const unpluggedWarning = `${deviceName ? `“${deviceName}”` : 'The input device'} has been unplugged. The input resumes when it is back, or you can choose another device.`;
  return html`<div class="bar">
      <select
        class="grow"
        aria-label="Input device"
        @change=${(event: Event) => openLiveInput(page, menuOf(event).value, input)}
      >
        ${isUnplugged ? html`<option disabled .selected=${live(true)}>Unplugged</option>` : nothing}
        ${devices.map(
          ({ deviceId, label }, index) =>
            html`<option
              value=${deviceId}
              .selected=${live(!isUnplugged && deviceId === settings.deviceId)}
            >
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
    <p class="warning" role="alert">${isUnplugged ? unpluggedWarning : FEEDBACK_WARNING}</p>`;
}

async function latencyText({ session }: Page): Promise<string> {
  const { units, player, engine } = session;
  const frames = await Promise.all(units.map((unit) => unit.latencyFrames().catch(() => 0)));
  const effectsMs =
    (1000 * frames.reduce((sum, each) => sum + each, 0)) / engine.graph.context.sampleRate;
  const totalMs = effectsMs + 1000 * (player.liveFeed?.latencySeconds ?? 0);
  return `Latency: about ${totalMs.toFixed(0)} ms, of which ${effectsMs.toFixed(1)} ms is the effects'.`;
}
