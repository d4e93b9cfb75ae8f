import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { classMap } from 'lit/directives/class-map.js';
import { repeat } from 'lit/directives/repeat.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { scrollStopper, trackDrag } from '../drag.ts';
import { wheelNotches } from '../wheel.ts';
import { type Axis, shareOf, valueAt } from './axis.ts';
import { handleStyles } from './handle-styles.ts';
import { Plot } from './plot.ts';

export interface Handle {
  readonly id: number;
  /** Where it stands, in the units of the axes. */
  readonly x: number;
  readonly y: number;
  /** Its accessible name. */
  readonly label: string;
  /** All that it stands for, in words, such as "1.00 kHz, 3.0 dB, Q 2". */
  readonly valueText: string;
  /** A character or two on its face. */
  readonly text?: string;
  /** A character at its shoulder. */
  readonly badge?: string;
  /** Any CSS colour; the accent if left out. */
  readonly color?: string;
  readonly selected?: boolean;
  readonly dimmed?: boolean;
}

/** Only the coordinates that the gesture changed are there. They lie inside the axes. */
export interface HandleMove {
  readonly id: number;
  readonly x?: number;
  readonly y?: number;
}

export interface HandleTurn {
  readonly id: number;
  /** 1 for a notch of the wheel away from the user; fractions from a trackpad or with Shift. */
  readonly steps: number;
}

const FINE_FACTOR = 0.1;
/** An arrow key's share of an axis: a semitone of ten octaves, and half a decibel of 60. */
const KEY_SHARE = 1 / 120;
/** Keeps a handle at the end of an axis in sight. */
const INSET_PX = 9;
const CALLOUT_GAP_PX = 18;
const CALLOUT_REACH_PX = 56;
const KEY_MOVES = new Map([
  ['ArrowRight', [KEY_SHARE, 0]],
  ['ArrowLeft', [-KEY_SHARE, 0]],
  ['ArrowUp', [0, KEY_SHARE]],
  ['ArrowDown', [0, -KEY_SHARE]],
  ['Home', [-Infinity, 0]],
  ['End', [Infinity, 0]],
]);
const KEY_TURNS = new Map([
  ['PageUp', 1],
  ['PageDown', -1],
]);

/**
 * A plot with points to drag. It only reports gestures: its owner answers with new `handles`.
 * Shift makes every gesture ten times as fine.
 *
 * @fires handle-select - A handle was pressed, turned or given the focus. `detail` is its id.
 * @fires handle-move - A drag, an arrow key, Home or End. `detail` is a `HandleMove`.
 * @fires handle-turn - The wheel, Page Up or Page Down. `detail` is a `HandleTurn`.
 * @fires handle-clear - A double click or Delete on a handle. `detail` is its id.
 * @fires handle-add - A double click beside the handles. `detail` is the `Point`.
 * @slot - A callout beside the selected handle, seen while the plot has the pointer or the focus.
 * @csspart handle
 */
class HandlePlot extends Plot {
  static override styles: CSSResultGroup = [Plot.styles, handleStyles];

  @property({ attribute: false }) handles: readonly Handle[] = [];
  /** What the gestures do, for each handle's tooltip. */
  @property() hint = '';

  constructor() {
    super();
    this.addEventListener('dblclick', (event) => this.emit('handle-add', this.pointAt(event)));
    this.addEventListener('wheel', (event) => this.onWheel(event), { passive: false });
  }

  protected override render(): TemplateResult {
    const handles = repeat(
      this.handles,
      ({ id }) => id,
      (handle) => this.renderHandle(handle),
    );
    return html`${super.render()}${this.renderCallout()}${handles}`;
  }

  /** It lies on the far side from the middle, clear of the curve, unless there is no room there. */
  private renderCallout(): TemplateResult {
    const handle = this.handles.find(({ selected }) => selected);
    const across = handle ? 100 * shareInside(this.xAxis, handle.x) : 0;
    const down = handle ? 1 - shareInside(this.yAxis, handle.y) : 0;
    const hasRoom = Math.min(down, 1 - down) * this.heightPx > CALLOUT_REACH_PX;
    const isAbove = down <= 0.5 === hasRoom;
    const upOrDown = isAbove ? `calc(-100% - ${CALLOUT_GAP_PX}px)` : `${CALLOUT_GAP_PX}px`;
    return html`<slot
      class=${classMap({ filled: handle !== undefined && this.childElementCount > 0 })}
      .style="left: ${across}%; top: ${100 * down}%; translate: -${across}% ${upOrDown}"
      @dblclick=${(event: Event) => event.stopPropagation()}
    ></slot>`;
  }

  private renderHandle(handle: Handle): TemplateResult {
    const { id, x, y, color, selected = false, dimmed = false } = handle;
    const inset = (share: number): string =>
      `clamp(${INSET_PX}px, ${(100 * share).toFixed(3)}%, 100% - ${INSET_PX}px)`;
    const left = inset(shareInside(this.xAxis, x));
    const top = inset(1 - shareInside(this.yAxis, y));
    return html`<div
      part="handle"
      class=${classMap({ selected, dimmed })}
      .style="left: ${left}; top: ${top}; ${color ? `--accent: ${color}` : ''}"
      data-handle=${id}
      role="slider"
      tabindex="0"
      title=${this.hint}
      aria-label=${handle.label}
      aria-valuemin=${this.xAxis.min}
      aria-valuemax=${this.xAxis.max}
      aria-valuenow=${x}
      aria-valuetext=${handle.valueText}
      @focus=${() => this.emit('handle-select', id)}
      @pointerdown=${(event: PointerEvent) => this.startDrag(event, handle)}
      @touchmove=${scrollStopper}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, handle)}
      @dblclick=${(event: MouseEvent) => {
        event.stopPropagation();
        this.emit('handle-clear', id);
      }}
    >
      <span class="dot" aria-hidden="true" data-badge=${handle.badge ?? nothing}
        >${handle.text}</span
      >
    </div>`;
  }

  private startDrag(down: PointerEvent, { id, x, y }: Handle): void {
    if (down.button !== 0) return;
    const element = down.currentTarget as HTMLElement;
    if (this.shadowRoot?.activeElement === element) this.emit('handle-select', id);
    else element.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    // Relative to the last point, so that a grab off centre and a late Shift make no jump.
    let across = shareInside(this.xAxis, x);
    let up = shareInside(this.yAxis, y);
    let last = down;
    trackDrag(down, {
      move: (event) => {
        // The box on the screen, which is smaller than the layout's when a host scales the panel.
        const { width, height } = this.getBoundingClientRect();
        const rightwards = (fineness(event) * (event.clientX - last.clientX)) / width;
        const upwards = (fineness(event) * (last.clientY - event.clientY)) / height;
        last = event;
        across += rightwards;
        up += upwards;
        this.move(id, rightwards ? across : undefined, upwards ? up : undefined);
      },
    });
  }

  private onKey(event: KeyboardEvent, { id, x, y }: Handle): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const [rightwards, upwards] = KEY_MOVES.get(event.key) ?? [];
    const steps = KEY_TURNS.get(event.key);
    const fine = fineness(event);
    if (rightwards) this.move(id, shareInside(this.xAxis, x) + fine * rightwards, undefined);
    else if (upwards) this.move(id, undefined, shareInside(this.yAxis, y) + fine * upwards);
    else if (steps) this.emit('handle-turn', { id, steps: fine * steps });
    else if (event.key === 'Delete' || event.key === 'Backspace') this.emit('handle-clear', id);
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  /** Turns the handle under the pointer, or else the one with the focus. Otherwise the page scrolls. */
  private onWheel(event: WheelEvent): void {
    const candidates = [...event.composedPath(), this.shadowRoot?.activeElement] as HTMLElement[];
    const element = candidates.find((candidate) => candidate?.dataset?.handle !== undefined);
    const notches = wheelNotches(event);
    if (!element || notches === 0) return;
    event.preventDefault();
    const id = Number(element.dataset.handle);
    this.emit('handle-select', id);
    this.emit('handle-turn', { id, steps: notches * fineness(event) });
  }

  private move(id: number, across: number | undefined, up: number | undefined): void {
    if (across === undefined && up === undefined) return;
    this.emit('handle-move', {
      id,
      ...(across !== undefined && { x: valueInside(this.xAxis, across) }),
      ...(up !== undefined && { y: valueInside(this.yAxis, up) }),
    });
  }

  private emit(type: string, detail: HandleMove | HandleTurn | number | readonly number[]): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

function fineness({ shiftKey }: MouseEvent | KeyboardEvent): number {
  return shiftKey ? FINE_FACTOR : 1;
}

function shareInside(axis: Axis, value: number): number {
  return clamp(shareOf(axis, value), 0, 1);
}

/** Six figures are finer than any gesture, and keep saved states readable. */
function valueInside(axis: Axis, share: number): number {
  return Number(Number(valueAt(axis, clamp(share, 0, 1)).toPrecision(6)).toFixed(9));
}

defineElement('ob-handle-plot', HandlePlot);
