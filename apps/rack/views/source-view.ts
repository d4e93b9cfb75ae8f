import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { clamp } from '../../../gui/clamp.ts';
import type { Page } from '../page.ts';
import { TEMPO_LIMITS_BPM } from '../../formats/settings/settings.ts';
import { BUILT_IN, builtInSource, liveSource, type Recording } from '../sources/source.ts';
import { clock, kilohertz } from '../../formats/wording.ts';
import { fileButton } from './file-button.ts';
import { waveformView } from './waveform-view.ts';

export function sourceView(page: Page): TemplateResult {
  const { session } = page;
  const { source } = session;
  const useBuiltIn = (name: string): Promise<void> =>
    page.attempt('Changing the source…', () => session.useSource(builtInSource(name)));
  const useLive = (): Promise<void> =>
    page.attempt('Opening the live input…', async () => session.useSource(await liveSource()));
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
      <button aria-pressed=${source.kind === 'live'} @click=${useLive}>Live input</button>
    </div>
    ${
      source.kind === 'live'
        ? html`<p class="warning" role="alert">
            Use headphones. With speakers, the microphone hears its own output and can howl loudly
            with feedback. Press Play when you are ready.
          </p>`
        : recordingView(page, source)
    }
    ${transportView(page)}
  </section>`;
}

function recordingView(page: Page, { kind, name, buffer }: Recording): TemplateResult {
  const { passage } = page.session.player;
  const format = `${buffer.numberOfChannels === 1 ? 'mono' : 'stereo'}, ${kilohertz(buffer.sampleRate)}`;
  return html`${waveformView(page, buffer)}
    <p class="hint">
      ${
        kind === 'file'
          ? html`<bdi class="file-name">${name}</bdi>, ${format}.`
          : 'Drop a WAV, AIFF, FLAC, MP3 or Ogg file anywhere to hear your own.'
      }
      <span role="status">
        ${passage ? `Looping ${passage.map(clock).join(' to ')}.` : 'Drag across to loop a passage.'}
      </span>
    </p>`;
}

function transportView(page: Page): TemplateResult {
  const { player, playback, source } = page.session;
  const change = (changes: Partial<typeof playback>): void => {
    Object.assign(playback, changes);
    player.refresh();
    page.redraw();
  };
  const changeTempo = ({ target }: Event): void =>
    change({
      tempoBpm: clamp(
        (target as HTMLInputElement).valueAsNumber || playback.tempoBpm,
        ...TEMPO_LIMITS_BPM,
      ),
    });
  return html`<div class="bar">
    <button class="primary play" aria-keyshortcuts="Space" @click=${() => page.togglePlay()}>
      ${player.playing ? 'Pause' : 'Play'}
    </button>
    ${
      source.kind === 'live'
        ? nothing
        : html`<button
            aria-pressed=${playback.loop}
            @click=${() => change({ loop: !playback.loop })}
          >
            Loop
          </button>`
    }
    <span id="time"></span>
    <label>
      Tempo
      <input
        type="number"
        min=${TEMPO_LIMITS_BPM[0]}
        max=${TEMPO_LIMITS_BPM[1]}
        step="any"
        .value=${live(String(playback.tempoBpm))}
        @change=${changeTempo}
      />
      BPM
    </label>
  </div>`;
}
