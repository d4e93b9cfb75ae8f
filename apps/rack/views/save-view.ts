/** The Export card, which saves the audio, and the Settings card, which saves and opens the work. */
import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import type { ExportStep } from '../exporter.ts';
import {
  type FileType,
  SAMPLE_FORMATS,
  type SampleFormat,
} from '../../formats/audio/writers/audio-writer.ts';
import { startAfresh } from '../opener.ts';
import type { Page } from '../page.ts';
import { fileButton } from './file-button.ts';

export function exportView(page: Page): TemplateResult {
  const { exporter } = page;
  const idle = exporter.step.kind === 'idle';
  const isLive = page.session.source.kind === 'live';
  const chooseFormat = ({ target }: Event): void => {
    exporter.format = (target as HTMLSelectElement).value as SampleFormat;
  };
  const chooseType = ({ target }: Event): void => {
    exporter.type = (target as HTMLSelectElement).value as FileType;
    if (exporter.type === 'flac' && exporter.format === 'float') exporter.format = 'int24';
    page.redraw();
  };
  return html`<section class="card" aria-labelledby="export-title">
    <h2 id="export-title">Export</h2>
    <div class="bar">
      <select aria-label="File type" ?disabled=${!idle} @change=${chooseType}>
        <option value="wav">WAV</option>
        <option value="flac">FLAC</option>
      </select>
      <select class="grow" aria-label="Sample format" ?disabled=${!idle} @change=${chooseFormat}>
        ${Object.entries(SAMPLE_FORMATS).map(
          ([format, { label }]) =>
            html`<option
              value=${format}
              .selected=${live(format === exporter.format)}
              ?disabled=${format === 'float' && exporter.type === 'flac'}
            >
              ${label}
            </option>`,
        )}
      </select>
      <button
        id="export"
        class=${idle ? 'primary' : ''}
        ?disabled=${idle && isLive}
        @click=${() => (idle ? page.exportAudio() : exporter.cancel())}
      >
        ${idle ? `Export ${exporter.type.toUpperCase()}` : 'Cancel'}
      </button>
    </div>
    <label class="bar" ?hidden=${!page.session.player.passage}>
      <input
        type="checkbox"
        .checked=${exporter.passageOnly}
        @change=${() => (exporter.passageOnly = !exporter.passageOnly)}
      />
      Only the looped passage
    </label>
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
            : "At the source's own rate, with lanes, tail and tags. Up to 93 minutes at 48 kHz."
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
      ${fileButton('settings-file', 'Open…', (file) => page.openSettingsFile(file))}
      <button @click=${() => page.copyLink()}>Copy link</button>
    </div>
    <div class="bar">
      <button @click=${() => page.offerRecentWork()}>Recent work…</button>
      <button @click=${() => page.attempt('Starting afresh…', () => startAfresh(page.session))}>
        Start afresh
      </button>
      ${midiView(page)}
    </div>
    ${page.link ? html`<input readonly aria-label="Link to these settings" .value=${page.link} @focus=${selectAll} />` : nothing}
  </section>`;
}

function midiView(page: Page): TemplateResult {
  const names = page.midi.deviceNames;
  if (names)
    return html`<span class="hint grow" role="status"
      >MIDI: ${names.join(', ') || 'no device yet'}</span
    >`;
  const connect = (): Promise<void> =>
    page.attempt('Connecting MIDI…', async () => {
      await page.midi.connect();
      return 'MIDI goes to every plugin. Choose MIDI learn in a panel’s menu.';
    });
  return html`<button @click=${connect}>Connect MIDI</button>`;
}
