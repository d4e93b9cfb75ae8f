import { html, nothing, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { clamp } from '../../../gui/clamp.ts';
import { TEMPO_LIMITS_BPM } from '../../formats/settings/settings.ts';
import type { Page } from '../page.ts';

/** It stays at the top of the window while the chain scrolls. */
export function transportView(page: Page): TemplateResult {
  return html`<section class="card transport" aria-label="Transport">
    ${controlsView(page)} ${noticeView(page)}
  </section>`;
}

function controlsView(page: Page): TemplateResult {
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
      <input
        aria-label="Tempo in BPM"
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

/** Both live regions are always there, since screen readers miss one that arrives with its text. */
function noticeView(page: Page): TemplateResult {
  const { notice } = page;
  const { offer } = notice ?? {};
  return html`<div class="notice ${notice?.kind ?? 'none'}">
    <p role="alert">${notice?.kind === 'error' ? notice.text : ''}</p>
    <p role="status">${notice?.kind === 'error' ? '' : notice?.text}</p>
    ${offer ? html`<button @click=${offer.take}>${offer.label}</button>` : nothing}
    <button ?hidden=${!notice || notice.kind === 'busy'} @click=${() => page.tell(undefined)}>
      Dismiss
    </button>
  </div>`;
}
