import { css, type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { nativeControls } from '../theme.ts';

const FLOOR_DB = -60;
const FALL_DB_PER_SECOND = 40;

/** Peak bars from −60 to 0 dBFS, with a clip light that stays lit until it is pressed. */
export class Meter extends LitElement {
  static override styles: CSSResultGroup = [
    nativeControls,
    css`
      :host {
        display: inline-flex;
        align-items: center;
        gap: 5px;
        min-width: 96px;
        color: var(--muted);
        font-size: 11px;
      }
      [role='meter'] {
        position: relative;
        display: grid;
        flex: 1;
        gap: 2px;
      }
      .bar {
        height: var(--bar-height, 4px);
        overflow: hidden;
        border-radius: 2px;
        background: var(--well);
      }
      .bar div {
        height: 100%;
        background: linear-gradient(90deg, var(--accent) 88%, var(--warning) 92%);
      }
      .mark {
        position: absolute;
        inset-block: -3px;
        border-left: 2px solid var(--text);
        translate: -1px;
      }
      button {
        display: grid;
        place-items: center;
        width: 24px;
        min-height: 24px;
        margin: 0 -6px;
        padding: 0;
        border: 0;
        background: none;
      }
      button:disabled {
        opacity: 1;
      }
      button::before {
        content: '';
        width: 8px;
        height: 8px;
        border-radius: 50%;
        background: var(--well);
      }
      button:enabled::before {
        background: var(--danger);
        box-shadow: 0 0 6px var(--danger);
      }
    `,
  ];

  @property() label = '';
  /** Draws a line at this level. */
  @property({ type: Number }) markDb: number | undefined;
  @state() private levelsDb: readonly number[] = [FLOOR_DB, FLOOR_DB];
  @state() private clipped = false;
  private shownAtMs = 0;

  /** Takes each channel's linear peak since the last call. */
  showPeaks(peaks: readonly number[]): void {
    const nowMs = performance.now();
    const fallDb = (FALL_DB_PER_SECOND * (nowMs - this.shownAtMs)) / 1000;
    this.shownAtMs = nowMs;
    const levelsDb = peaks.map((peak, channel) =>
      clamp(
        Math.max(20 * Math.log10(peak), (this.levelsDb[channel] ?? FLOOR_DB) - fallDb),
        FLOOR_DB,
        0,
      ),
    );
    if (levelsDb.join() !== this.levelsDb.join()) this.levelsDb = levelsDb;
    if (peaks.some((peak) => peak > 1)) this.clipped = true;
  }

  protected override render(): TemplateResult {
    const { label, markDb, clipped } = this;
    const loudestDb = Math.round(Math.max(...this.levelsDb));
    return html`
      <span aria-hidden="true">${label}</span>
      <div
        role="meter"
        aria-label="${label} level"
        aria-valuemin=${FLOOR_DB}
        aria-valuemax="0"
        aria-valuenow=${loudestDb}
        aria-valuetext="${loudestDb} dBFS"
      >
        ${this.levelsDb.map((levelDb) => {
          const clipPath = `inset(0 ${100 - percentAt(levelDb)}% 0 0)`;
          return html`<div class="bar"><div .style="clip-path: ${clipPath}"></div></div>`;
        })}
        ${
          markDb === undefined
            ? nothing
            : html`<div class="mark" .style="left: ${percentAt(markDb)}%"></div>`
        }
      </div>
      <button
        title=${clipped ? `${label} clipped. Press to clear.` : `${label} has not clipped`}
        ?disabled=${!clipped}
        @click=${() => (this.clipped = false)}
      ></button>
    `;
  }
}

function percentAt(levelDb: number): number {
  return 100 * (1 - levelDb / FLOOR_DB);
}

defineElement('ob-meter', Meter);
