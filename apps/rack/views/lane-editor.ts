import { css, type CSSResultGroup, html, LitElement, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { clamp } from '../../../gui/clamp.ts';
import { defineElement } from '../../../gui/define-element.ts';
import { type LanePoint, levelAt, withPoint } from '../../formats/settings/lane.ts';
import { clock } from '../../formats/wording.ts';
import { trackStroke } from './stroke.ts';

export interface PointsChange {
  readonly points: readonly LanePoint[];
  /** The same object for all changes made by one drag or one held key. */
  readonly stroke: object;
}

const CURSOR_STEP = 1 / 16;
const LEVEL_STEPS = new Map([
  ['ArrowUp', 0.05],
  ['ArrowDown', -0.05],
  ['PageUp', 0.25],
  ['PageDown', -0.25],
]);

/**
 * An automation curve to draw on. By keyboard, left and right move a cursor, up and down set a
 * point there, and Delete removes it.
 *
 * @fires points-change - `detail` is a `PointsChange`.
 */
class LaneEditor extends LitElement {
  static override styles: CSSResultGroup = css`
    div {
      position: relative;
      height: 88px;
      border-radius: 6px;
      cursor: crosshair;
      touch-action: pan-y pinch-zoom;
      -webkit-user-select: none;
      user-select: none;
    }
    div:focus-visible {
      outline: 2px solid var(--accent);
    }
    svg {
      display: block;
      width: 100%;
      height: 100%;
      overflow: visible;
    }
    path {
      fill: none;
      stroke: var(--accent);
      stroke-linecap: round;
      stroke-linejoin: round;
      stroke-width: 2;
      vector-effect: non-scaling-stroke;
    }
    .shade {
      fill: var(--accent);
      stroke: none;
      opacity: 0.12;
    }
    .cursor {
      stroke: var(--text);
      stroke-width: 9;
    }
    span {
      position: absolute;
      color: var(--muted);
      font-size: 11px;
    }
    .top {
      inset: 3px auto auto 6px;
    }
    .bottom {
      inset: auto auto 3px 6px;
    }
    .readout {
      inset: 3px 6px auto auto;
      color: var(--text);
    }
    div:not(:focus) :is(.cursor, .readout) {
      display: none;
    }
  `;

  @property() label = '';
  @property({ attribute: false }) points: readonly LanePoint[] = [[0, 0]];
  @property({ type: Number }) lengthSeconds = 1;
  @property({ attribute: false }) format: (level: number) => string = String;
  @state() private cursor = 0;
  private stroke: object = {};

  protected override render(): TemplateResult {
    const { points, cursor } = this;
    const corners = [[0, levelAt(points, 0)], ...points, [1, levelAt(points, 1)]];
    const line = `M${corners.map(([time, level]) => `${time} ${1 - level}`).join('L')}`;
    const level = levelAt(points, cursor);
    const readout = `${this.format(level)} at ${clock(cursor * this.lengthSeconds)}`;
    return html`<div
      role="slider"
      tabindex="0"
      aria-label=${this.label}
      aria-orientation="vertical"
      aria-valuemin="0"
      aria-valuemax="1"
      aria-valuenow=${level}
      aria-valuetext=${readout}
      @pointerdown=${this.startDrawing}
      @keydown=${this.onKey}
    >
      <svg viewBox="0 0 1 1" preserveAspectRatio="none" aria-hidden="true">
        <path class="shade" d="${line}V1H0Z" />
        <path d=${line} />
        <path class="cursor" d="M${cursor} ${1 - level}h0" />
      </svg>
      <span class="top">${this.format(1)}</span>
      <span class="bottom">${this.format(0)}</span>
      <span class="readout">${readout}</span>
    </div>`;
  }

  private startDrawing(down: PointerEvent): void {
    const surface = down.currentTarget as HTMLElement;
    let { points } = this;
    let lastTime: number | undefined;
    this.stroke = {};
    trackStroke(down, ({ clientX, clientY }) => {
      const { left, bottom, width, height } = surface.getBoundingClientRect();
      // Rounded as stored points are, so that the next move does not erase the point drawn last.
      const time = Math.round(1000 * clamp((clientX - left) / width, 0, 1)) / 1000;
      const level = clamp((bottom - clientY) / height, 0, 1);
      const [from, to] = [Math.min(lastTime ?? time, time), Math.max(lastTime ?? time, time)];
      points = withPoint(points, [time, level], from, to);
      this.change(points);
      this.cursor = lastTime = time;
    });
  }

  private onKey(event: KeyboardEvent): void {
    const { key } = event;
    const { points, cursor } = this;
    const [from, to] = [cursor - CURSOR_STEP / 2, cursor + CURSOR_STEP / 2];
    if (!event.repeat) this.stroke = {};
    const levelStep = LEVEL_STEPS.get(key);
    if (levelStep !== undefined) {
      const level = levelAt(points, cursor) + levelStep * (event.shiftKey ? 0.2 : 1);
      this.change(withPoint(points, [cursor, clamp(level, 0, 1)], from, to));
    } else if (key === 'ArrowLeft' || key === 'ArrowRight') {
      const step = Math.round(cursor / CURSOR_STEP) + (key === 'ArrowLeft' ? -1 : 1);
      this.cursor = clamp(step * CURSOR_STEP, 0, 1);
    } else if (key === 'Home' || key === 'End') {
      this.cursor = key === 'Home' ? 0 : 1;
    } else if (key === 'Delete' || key === 'Backspace') {
      const others = points.filter(([time]) => time <= from || time >= to);
      if (others.length > 0) this.change(others);
    } else return;
    event.preventDefault();
  }

  private change(points: readonly LanePoint[]): void {
    this.points = points;
    const detail: PointsChange = { points, stroke: this.stroke };
    this.dispatchEvent(new CustomEvent('points-change', { detail }));
  }
}

defineElement('ob-lane-editor', LaneEditor);
