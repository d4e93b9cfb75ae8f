import { css, type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { nativeControls } from '../theme.ts';

const FLOOR_DB = -60;
const FALL_DB_PER_SECOND = 40;

/** Peak bars from −60 to 0 dBFS, and the highest peak in figures, held until it is pressed. */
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
        width: 40px;
        min-height: 24px;
        padding: 0 3px;
        border-color: transparent;
        background: none;
        color: var(--muted);
        text-align: right;
        contain: strict;
      }
      .clipped {
        color: var(--danger);
        font-weight: 700;
      }
    `,
  ];

  @property() label = '';
  /** Draws a line at this level. */
  @property({ type: Number }) markDb: number | undefined;
  @state() private levelsDb: readonly number[] = [FLOOR_DB, FLOOR_DB];
  @state() private heldPeak = 0;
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
    this.heldPeak = Math.max(this.heldPeak, ...peaks);
  }

  protected override render(): TemplateResult {
    const { label, markDb, heldPeak } = this;
    const clipped = heldPeak > 1;
    const heldDb = 20 * Math.log10(heldPeak);
    const held = heldDb < -99 ? '−∞' : `${clipped ? '+' : '−'}${Math.abs(heldDb).toFixed(1)}`;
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
        class=${clipped ? 'clipped' : ''}
        title="${label} ${clipped ? 'clipped' : 'peaked'} at ${held} dBFS. Press to clear."
        @click=${() => (this.heldPeak = 0)}
      >
        ${held}
      </button>
    `;
  }
}

function percentAt(levelDb: number): number {
  return 100 * (1 - levelDb / FLOOR_DB);
}

defineElement('ob-meter', Meter);
