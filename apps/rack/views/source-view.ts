import { html, type TemplateResult } from 'lit';
import type { Page } from '../page.ts';
import { BUILT_IN, type Recording } from '../sources/source.ts';
import { clock, kilohertz } from '../../formats/wording.ts';
import { fileButton } from './file-button.ts';
import { liveView, openLiveInput } from './live-view.ts';
import { waveformView } from './waveform-view.ts';

export function sourceView(page: Page): TemplateResult {
  const { source } = page.session;
  const useBuiltIn = (name: string): Promise<void> =>
    page.attempt('Changing the source…', () => page.edits.chooseSource({ kind: 'built-in', name }));
  return html`<section class="card" aria-labelledby="source-title">
    <div class="bar">
      <h2 id="source-title">Source</h2>
      ${[...BUILT_IN].map(([name, { label }]) => {
        const chosen = source.kind === 'built-in' && source.name === name;
        return html`<button aria-pressed=${chosen} @click=${() => useBuiltIn(name)}>
          ${label}
        </button>`;
      })}
      ${fileButton('audio-file', 'Your file…', (file) => page.openAudio(file))}
      <button aria-pressed=${source.kind === 'live'} @click=${() => openLiveInput(page)}>
        Live input
      </button>
    </div>
    ${source.kind === 'live' ? liveView(page, source) : recordingView(page, source)}
  </section>`;
}

function recordingView(page: Page, { kind, name, buffer, fault }: Recording): TemplateResult {
  const { passage } = page.session.player;
  const format = `${buffer.numberOfChannels === 1 ? 'mono' : 'stereo'}, ${kilohertz(buffer.sampleRate)}`;
  return html`${waveformView(page, buffer)}
    <p class="hint">
      ${
        kind === 'file'
          ? html`<bdi class="file-name">${name}</bdi>,
              ${format}${fault ? ', the part that could be read' : ''}.`
          : 'Drop a WAV, AIFF, FLAC, MP3 or Ogg file anywhere to hear your own.'
      }
      <span role="status">
        ${passage ? `Looping ${passage.map(clock).join(' to ')}.` : 'Drag across to loop a passage.'}
      </span>
    </p>`;
}
