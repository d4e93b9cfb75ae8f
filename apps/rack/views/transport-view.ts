import { html, nothing, type TemplateResult } from 'lit';
import { TEMPO_LIMITS_BPM } from '../../formats/settings/settings.ts';
import type { HistoryDirection } from '../document/history.ts';
import type { Page } from '../page.ts';

/** A held arrow key changes the tempo many times, and all of those are one undo step. */
const tempoKey = { gesture: {}, isRepeating: false };

/** The transport stays at the top of the window while the chain scrolls. */
export function transportView(page: Page, showsAddButton: boolean): TemplateResult {
  return html`<section class="card transport" aria-label="Transport">
    ${controlsView(page, showsAddButton)} ${noticeView(page)}
  </section>`;
}

function controlsView(page: Page, showsAddButton: boolean): TemplateResult {
  const { player, source, document } = page.session;
  const { playback } = page.session.engine;
  const toggleLoop = (): void => {
    playback.loop = !playback.loop;
    player.refresh();
    page.redraw();
  };
  const changeTempo = async ({ target }: Event): Promise<void> => {
    if (!tempoKey.isRepeating) tempoKey.gesture = {};
    tempoKey.isRepeating = false;
    const field = target as HTMLInputElement;
    await page.reportFailure(page.edits.setTempo(field.valueAsNumber, tempoKey.gesture));
    // A render leaves the field alone while the tempo stays the same, so that it cannot erase typing.
    if (!field.validity.valid || field.value === '')
      field.value = String(page.session.document.tempoBpm);
  };
  return html`<div class="bar">
    <button class="primary play" aria-keyshortcuts="Space" @click=${() => page.togglePlay()}>
      ${player.playing ? 'Pause' : 'Play'}
    </button>
    ${
      source.kind === 'live'
        ? nothing
        : html`<button aria-pressed=${playback.loop} @click=${toggleLoop}>Loop</button>`
    }
    <span id="time"></span>
    <label>
      <input
        aria-label="Tempo in BPM"
        type="number"
        min=${TEMPO_LIMITS_BPM[0]}
        max=${TEMPO_LIMITS_BPM[1]}
        step="any"
        .value=${String(document.tempoBpm)}
        @keydown=${({ repeat }: KeyboardEvent) => (tempoKey.isRepeating = repeat)}
        @change=${changeTempo}
      />
      BPM
    </label>
    <div class="bar edit-buttons">
      ${historyButton(page, -1)} ${historyButton(page, 1)}
      ${
        showsAddButton
          ? html`<button
              aria-haspopup="dialog"
              @click=${() => page.showDialog({ kind: 'catalogue' })}
            >
              Add an effect
            </button>`
          : nothing
      }
    </div>
  </div>`;
}

function historyButton(page: Page, direction: HistoryDirection): TemplateResult {
  const verb = direction < 0 ? 'Undo' : 'Redo';
  const shift = direction < 0 ? '' : 'Shift+';
  const step = page.session.history.peek(direction);
  return html`<button
    id=${verb.toLowerCase()}
    title=${step ? `${verb} ${step.label}` : `Nothing to ${verb.toLowerCase()}`}
    aria-keyshortcuts="Control+${shift}Z Meta+${shift}Z"
    aria-disabled=${!step}
    @click=${() => page.undoOrRedo(direction)}
  >
    ${verb}
  </button>`;
}

/** Both live regions are always there, since screen readers miss one that arrives with its text. */
function noticeView(page: Page): TemplateResult {
  const { kind = 'none', text = '', isBrief, action } = page.notice ?? {};
  const canDismiss = kind === 'error' || (kind === 'done' && !isBrief);
  return html`<div class="notice ${kind} ${isBrief ? 'brief' : ''}">
    <p role="alert">${kind === 'error' ? text : ''}</p>
    <p role="status">${kind === 'error' ? '' : text}</p>
    ${action ? html`<button @click=${action.run}>${action.label}</button>` : nothing}
    <button ?hidden=${!canDismiss} @click=${() => page.showNotice(undefined)}>Dismiss</button>
  </div>`;
}
