import { html, nothing, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import { live } from 'lit/directives/live.js';
import { clamp } from '../../clamp.ts';
import type { Page } from '../page.ts';
import { TEMPO_LIMITS_BPM } from '../settings/settings.ts';
import { BUILT_IN, builtInSource, liveSource, type Recording } from '../sources/source.ts';
import { kilohertz } from '../text.ts';
import { fileButton } from './file-button.ts';

const WAVEFORM_COLUMNS = 720;
/** A long file is sampled: more than this per column changes nothing that can be seen. */
const MAX_READS_PER_COLUMN = 4096;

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
        : waveformView(page, source)
    }
    ${transportView(page)}
  </section>`;
}

function waveformView({ session }: Page, { kind, name, buffer }: Recording): TemplateResult {
  const seek = ({ target }: Event): void =>
    session.player.seek((target as HTMLInputElement).valueAsNumber * buffer.duration);
  const format = `${buffer.numberOfChannels === 1 ? 'mono' : 'stereo'}, ${kilohertz(buffer.sampleRate)}`;
  return html`<div class="timeline waveform">
      <svg viewBox="0 -1 ${WAVEFORM_COLUMNS} 2" preserveAspectRatio="none" aria-hidden="true">
        <path d=${guard([buffer], () => outlineOf(buffer))} />
      </svg>
      <div class="playhead"></div>
      <input
        id="position"
        type="range"
        aria-label="Position"
        min="0"
        max="1"
        step="0.005"
        value="0"
        @input=${seek}
      />
    </div>
    <p class="hint">
      ${
        kind === 'file'
          ? html`<bdi class="file-name">${name}</bdi>, ${format}`
          : 'Synthesised. Drop a WAV, AIFF, FLAC, MP3 or Ogg file anywhere to hear your own.'
      }
    </p>`;
}

function transportView(page: Page): TemplateResult {
  const { player, playback, source } = page.session;
  const togglePlay = (): void => {
    if (player.playing) player.pause();
    else player.play();
    page.redraw();
  };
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
    <button class="primary play" @click=${togglePlay}>${player.playing ? 'Pause' : 'Play'}</button>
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

/** An upright stroke for each column's peak, scaled to the loudest. */
function outlineOf(buffer: AudioBuffer): string {
  const framesPerColumn = buffer.length / WAVEFORM_COLUMNS;
  const stride = Math.ceil(framesPerColumn / MAX_READS_PER_COLUMN);
  const peaks = new Float32Array(WAVEFORM_COLUMNS);
  for (let channel = 0; channel < buffer.numberOfChannels; channel++) {
    const samples = buffer.getChannelData(channel);
    for (let frame = 0; frame < samples.length; frame += stride) {
      const column = Math.floor(frame / framesPerColumn);
      peaks[column] = Math.max(peaks[column], Math.abs(samples[frame]));
    }
  }
  const scale = 0.9 / (Math.max(...peaks) || 1);
  const heights = Array.from(peaks, (peak) => Math.max(scale * peak, 0.015).toFixed(3));
  return heights.map((height, column) => `M${column} -${height}h1V${height}h-1Z`).join('');
}
