import { css, type CSSResultGroup, html, LitElement, type TemplateResult, unsafeCSS } from 'lit';
import { property, state } from 'lit/decorators.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { nativeControls, WELL_COLOR } from '../theme.ts';

const FLOOR_DB = -60;
const FALL_DB_PER_SECOND = 40;
/**
 * Each change of an ARIA value costs the page a style check, and a screen reader could not keep up with
 * more.
 */
const SPOKEN_INTERVAL_MS = 250;
/** The canvas has one row of this many pixels for each bar, and CSS stretches it. */
const STEPS = 240;

/**
 * Peak bars from −60 to 0 dBFS, and a button that shows the highest peak until it is pressed.
 *
 * @csspart peak
 */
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
        outline: 1px solid ${unsafeCSS(WELL_COLOR)};
        border-radius: 1px;
        background: ${unsafeCSS(WELL_COLOR)};
      }
      .bar {
        height: 3px;
        background: linear-gradient(90deg, var(--accent) 88%, var(--warning) 92%);
      }
      /* The canvas covers the unlit part of the bars. Resizing them, even by a CSS transform, costs more. */
      canvas {
        position: absolute;
        width: 100%;
        height: 100%;
        image-rendering: pixelated;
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
  @state() private barCount = 2;
  @state() private heldPeak = 0;
  private levelsDb: readonly number[] = [];
  private shownAtMs = 0;
  private context: CanvasRenderingContext2D | undefined;
  private spokenDb = NaN;
  private spokenAtMs = -Infinity;

  /** Takes each channel's linear peak since the last call. */
  showPeaks(peaks: readonly number[]): void {
    const nowMs = performance.now();
    const fallDb = (FALL_DB_PER_SECOND * (nowMs - this.shownAtMs)) / 1000;
    this.shownAtMs = nowMs;
    const before = this.levelsDb;
    this.levelsDb = peaks.map((peak, channel) =>
      clamp(Math.max(20 * Math.log10(peak), (before[channel] ?? FLOOR_DB) - fallDb), FLOOR_DB, 0),
    );
    if (this.levelsDb.some((levelDb, i) => levelDb !== (before[i] ?? FLOOR_DB))) this.showLevels();
    if (nowMs - this.spokenAtMs >= SPOKEN_INTERVAL_MS) {
      this.spokenAtMs = nowMs;
      this.speakLevel();
    }
    this.barCount = peaks.length;
    this.heldPeak = Math.max(this.heldPeak, ...peaks);
  }

  protected override updated(): void {
    const canvas = this.renderRoot.querySelector('canvas') as HTMLCanvasElement;
    this.context = canvas.getContext('2d') as CanvasRenderingContext2D;
    this.context.fillStyle = WELL_COLOR;
    this.showLevels();
    this.speakLevel();
  }

  /** This runs 30 times a second, so it bypasses the template. */
  private showLevels(): void {
    const { context, levelsDb, barCount } = this;
    if (!context) return;
    context.clearRect(0, 0, STEPS, barCount);
    for (let bar = 0; bar < barCount; bar++)
      context.fillRect((STEPS * percentAt(levelsDb[bar] ?? FLOOR_DB)) / 100, bar, STEPS, 1);
  }

  private speakLevel(): void {
    const { context, levelsDb } = this;
    const loudestDb = Math.round(Math.max(...levelsDb, FLOOR_DB));
    if (!context || loudestDb === this.spokenDb) return;
    this.spokenDb = loudestDb;
    context.canvas.parentElement?.setAttribute('aria-valuenow', `${loudestDb}`);
    context.canvas.parentElement?.setAttribute('aria-valuetext', `${loudestDb} dBFS`);
  }

  protected override render(): TemplateResult {
    const { label, heldPeak } = this;
    const clipped = heldPeak > 1;
    const heldDb = 20 * Math.log10(heldPeak);
    const held = heldDb < -99 ? '−∞' : `${clipped ? '+' : '−'}${Math.abs(heldDb).toFixed(1)}`;
    return html`
      <span aria-hidden="true">${label}</span>
      <div role="meter" aria-label="${label} level" aria-valuemin=${FLOOR_DB} aria-valuemax="0">
        ${Array.from({ length: this.barCount }, () => html`<div class="bar"></div>`)}
        <canvas width=${STEPS} height=${this.barCount}></canvas>
      </div>
      <button
        class=${clipped ? 'clipped' : ''}
        part="peak"
        data-tip="${label} ${clipped ? 'clipped' : 'peaked'} at ${held} dBFS. Press to clear."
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
