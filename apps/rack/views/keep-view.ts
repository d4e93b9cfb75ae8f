/** The two ways to take something away: the audio, and the settings. */
import { html, nothing, type TemplateResult } from 'lit';
import type { ExportStep } from '../exporter.ts';
import { WAV_FORMATS, type WavFormat } from '../../formats/audio/wav-writer.ts';
import type { Page } from '../page.ts';
import { fileButton } from './file-button.ts';

export function exportView(page: Page): TemplateResult {
  const { exporter } = page;
  const idle = exporter.step.kind === 'idle';
  const isLive = page.session.source.kind === 'live';
  const chooseFormat = ({ target }: Event): void => {
    exporter.format = (target as HTMLSelectElement).value as WavFormat;
  };
  return html`<section class="card" aria-labelledby="export-title">
    <h2 id="export-title">Export</h2>
    <div class="bar">
      <select class="grow" aria-label="Sample format" ?disabled=${!idle} @change=${chooseFormat}>
        ${Object.entries(WAV_FORMATS).map(
          ([format, { label }]) =>
            html`<option value=${format} ?selected=${format === exporter.format}>${label}</option>`,
        )}
      </select>
      <button
        id="export"
        class=${idle ? 'primary' : ''}
        ?disabled=${idle && isLive}
        @click=${() => (idle ? page.exportWav() : exporter.cancel())}
      >
        ${idle ? 'Export WAV' : 'Cancel'}
      </button>
    </div>
    ${stepView(exporter.step, isLive)}
  </section>`;
}

function stepView(step: ExportStep, isLive: boolean): TemplateResult {
  switch (step.kind) {
    case 'idle':
      return html`<p class="hint">
        ${
          isLive
            ? 'The live input cannot be exported. Choose a file or built-in material.'
            : "At the source's own rate, with lanes and tail. Up to 93 minutes at 48 kHz."
        }
      </p>`;
    case 'working':
      return html`<label class="bar"
        >${step.label} <progress class="grow" .value=${step.share}></progress
      ></label>`;
    case 'clips': {
      const choose = (remedy: Parameters<typeof step.choose>[0]) => (): void => {
        step.choose(remedy);
        document.getElementById('export')?.focus();
      };
      return html`<p class="warning" role="alert">
          The result peaks at +${step.peakDb.toFixed(1)} dBFS, and would clip in this format.
        </p>
        <div class="bar">
          <button @click=${choose('lower')}>Turn it down</button>
          <button @click=${choose('float')}>Use float</button>
          <button @click=${choose('clip')}>Let it clip</button>
        </div>`;
    }
  }
}

export function settingsView(page: Page): TemplateResult {
  const selectAll = ({ target }: Event): void => (target as HTMLInputElement).select();
  return html`<section class="card" aria-labelledby="settings-title">
    <div class="bar">
      <h2 id="settings-title" class="grow">Settings</h2>
      <button @click=${() => page.saveSettings()}>Save</button>
      ${fileButton('settings-file', 'Open…', (file) => page.openSettings(file))}
      <button @click=${() => page.copyLink()}>Copy link</button>
    </div>
    ${page.link ? html`<input readonly aria-label="Link to these settings" .value=${page.link} @focus=${selectAll} />` : nothing}
  </section>`;
}
