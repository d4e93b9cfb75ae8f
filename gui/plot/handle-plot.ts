import { type CSSResultGroup, html, nothing, type PropertyValues, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { repeat } from 'lit/directives/repeat.js';
import { defineElement } from '../define-element.ts';
import { wheelNotches } from '../wheel.ts';
import type { Point } from './curve.ts';
import { type HandleEvents, HandlePointers } from './handle-pointers.ts';
import { HandlePositions } from './handle-positions.ts';
import { colorOfHandle, HANDLE_RADIUS_PX, handleShapes, marqueeShapes } from './handle-shapes.ts';
import { handleStyles } from './handle-styles.ts';
import {
  centreOf,
  finenessOf,
  groupOf,
  type Handle,
  type HandleMove,
  type HandleTurn,
  moveOf,
  toggledGroup,
} from './handle.ts';
import { Plot } from './plot.ts';
import { type Obstacle, placeReadout, readoutShapes, readoutWidthPx } from './readout.ts';
import type { Box, Shape } from './shapes.ts';

export type { Handle, HandleMove, HandleTurn };

/** An arrow key's share of an axis: a semitone of ten octaves, and half a decibel of 60. */
const KEY_SHARE = 1 / 120;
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
 * A plot with points to drag. It only reports gestures, and its owner answers with new `handles`.
 * The handles are drawn on a canvas, so moving them causes no layout and no painting of the page.
 * Shift makes every gesture ten times as fine.
 *
 * @fires handle-select - A handle was pressed, turned or given the focus. `detail` is its id.
 * @fires handle-move - A drag, an arrow key, Home or End. `detail` is a `HandleMove`.
 * @fires handle-turn - The wheel, a pinch, Page Up or Page Down. `detail` is a `HandleTurn`.
 * @fires handle-clear - A double click or Delete on a handle. `detail` is its id.
 * @fires handle-add - A double click beside the handles. `detail` is the `Point`.
 * @fires handle-group - With `multiple`, other handles were grouped. `detail` is all of their ids.
 * @slot - Controls for the top left corner, which the readout and the legend keep clear of.
 * @csspart handle
 */
export class HandlePlot extends Plot {
  static override styles: CSSResultGroup = [Plot.styles, handleStyles];

  @property({ attribute: false }) handles: readonly Handle[] = [];
  /** What the gestures do. It is each handle's description. */
  @property() hint = '';
  /** Lets the user group handles: with a rectangle, a click with Ctrl or Shift, Enter, or Ctrl+A. */
  @property({ type: Boolean }) multiple = false;
  /** Gives each handle a `data-menu` attribute that holds its id, for the panel's `menuFor`. */
  @property({ type: Boolean }) menus = false;
  /** The readout for a mouse that is over no handle. */
  @property({ attribute: false }) describePoint: ((point: Point) => string) | undefined;
  /** What the readout says and where it lies, while there is one. */
  readout: { readonly text: string; readonly box: Box } | undefined;

  private readonly positions = new HandlePositions(() => this.requestUpdate());
  private readonly pointers = new HandlePointers({
    element: this,
    handles: () => this.handles,
    scale: () => this.painter,
    allowsGroups: () => this.multiple,
    emit: (type, detail) => this.emit(type, detail),
    activate: (id) => this.activate(id),
    onChange: () => this.onGestureChange(),
  });
  /** The last event of a mouse that is over the plot with no button down. */
  private hover: { readonly event: MouseEvent; readonly handleId?: number } | undefined;
  /** The handle that the keyboard is working on. */
  private focusRingId: number | undefined;

  private slotWidthPx = 0;
  private readonly slotObserver = new ResizeObserver(([{ contentRect }]) => {
    this.slotWidthPx = contentRect.width;
    this.requestDraw();
  });

  constructor() {
    super();
    const listen = <Type extends keyof HTMLElementEventMap>(
      type: Type,
      handle: (event: HTMLElementEventMap[Type]) => void,
    ): void =>
      this.addEventListener(type, (event) => isInCorner(event) || handle(event), {
        passive: false,
      });
    listen('pointerdown', (event) => this.pointers.press(event));
    listen('dblclick', (event) => this.onDoubleClick(event));
    listen('wheel', (event) => this.onWheel(event));
    this.addEventListener('pointermove', (event) => this.onHover(event));
    this.addEventListener('pointerleave', () => this.onHover(undefined));
  }

  override disconnectedCallback(): void {
    this.pointers.end();
    super.disconnectedCallback();
  }

  protected override get cornerPx(): number {
    return Math.max(super.cornerPx, this.slotWidthPx);
  }

  protected override firstUpdated(): void {
    this.slotObserver.observe(this.renderRoot.querySelector('slot') as HTMLElement);
  }

  protected override willUpdate(changed: PropertyValues): void {
    super.willUpdate(changed);
    this.positions.update(this.handles, this.xAxis, this.yAxis, this.pointers.isActive);
  }

  protected override render(): TemplateResult {
    const handles = repeat(
      this.handles,
      ({ id }) => id,
      (handle) => this.renderHandle(handle),
    );
    return html`${super.render()}
      <canvas class="canvas handles" aria-hidden="true" width="0" height="0"></canvas>
      <slot></slot>${handles}`;
  }

  protected override draw(): void {
    super.draw();
    const { handles, painter, hover, focusRingId } = this;
    const { heldId, marquee } = this.pointers;
    const hoverInput = hover?.handleId ?? (this.describePoint && hover);
    const inputs = [painter, this.cornerPx, handles, hoverInput, focusRingId, heldId, marquee];
    this.layer('handles').draw(this.size, inputs, () => {
      const activeId = heldId ?? hover?.handleId;
      const selectedLast = [...handles].sort((a, b) => Number(!b.selected) - Number(!a.selected));
      return [
        ...(marquee ? marqueeShapes(marquee) : []),
        ...this.layOutReadout(activeId ?? focusRingId),
        ...selectedLast.flatMap((handle) =>
          handleShapes(handle, painter, {
            isActive: handle.id === activeId,
            hasFocusRing: handle.id === focusRingId,
          }),
        ),
      ];
    });
  }

  private layOutReadout(handleId: number | undefined): Shape[] {
    const { hover, painter, widthPx, heightPx, cornerPx } = this;
    const handle = this.handles.find(({ id }) => id === handleId);
    const point = handle ? ([handle.x, handle.y] as const) : hover && this.pointAt(hover.event);
    const text = handle ? handle.readout : point && this.describePoint?.(point);
    this.readout = undefined;
    if (!point || !text) return [];
    const room = { widthPx, heightPx, cornerPx, obstacles: this.obstacles(handle) };
    const box = placeReadout(readoutWidthPx(text), painter.xPx(point[0]), room);
    this.readout = { text, box };
    return readoutShapes(text, handle ? colorOfHandle(handle) : 'var(--line)', box);
  }

  /** The edited handle matters most, then the curves in its colour. Spectra may be covered. */
  private obstacles(edited: Handle | undefined): Obstacle[] {
    const { painter } = this;
    return [
      ...this.handles.map((handle) => ({
        outline: [centreOf(handle, painter)],
        clearancePx: HANDLE_RADIUS_PX + 4,
        penalty: handle === edited ? 1e6 : 20,
      })),
      ...this.curves
        .filter(({ yAxis }) => !yAxis)
        .map((curve) => ({
          outline: painter.outlineOf(curve),
          clearancePx: 2,
          penalty: edited && curve.color === edited.color ? 1e3 : 1,
        })),
    ];
  }

  private renderHandle(handle: Handle): TemplateResult {
    const { id } = handle;
    return html`<div
      part="handle"
      class=${handle.selected ? 'selected' : ''}
      .style=${this.positions.styleOf(id)}
      data-handle=${id}
      data-menu=${this.menus ? id : nothing}
      role="slider"
      tabindex="0"
      aria-label=${handle.label}
      aria-description=${this.hint}
      aria-valuemin=${this.xAxis.min}
      aria-valuemax=${this.xAxis.max}
      aria-valuenow=${handle.x}
      aria-valuetext=${handle.valueText}
      @focus=${({ target }: FocusEvent) => {
        this.showFocusRing((target as Element).matches(':focus-visible') ? id : undefined);
        this.emit('select', id);
      }}
      @blur=${() => this.showFocusRing(undefined)}
      @keydown=${(event: KeyboardEvent) => this.onKey(event, handle)}
    ></div>`;
  }

  private activate(id: number): void {
    const element = this.renderRoot.querySelector(`[data-handle="${id}"]`) as HTMLElement;
    if (this.shadowRoot?.activeElement === element) this.emit('select', id);
    else element.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    this.showFocusRing(undefined);
  }

  private showFocusRing(id: number | undefined): void {
    this.focusRingId = id;
    this.requestDraw();
  }

  private onGestureChange(): void {
    const { isActive, heldId } = this.pointers;
    this.hover = undefined;
    this.style.cursor = heldId === undefined ? '' : 'grabbing';
    if (!isActive) this.positions.catchUp();
    this.requestDraw();
  }

  private onHover(event: PointerEvent | undefined): void {
    if (this.pointers.isActive) return;
    const isHover = event && event.pointerType !== 'touch' && !isInCorner(event);
    this.hover = isHover ? { event, handleId: this.pointers.handleAt(event)?.id } : undefined;
    // The cursor and a right-click depend on the element under the mouse.
    if (this.hover?.handleId !== undefined) this.positions.catchUp();
    this.requestDraw();
  }

  private onDoubleClick(event: MouseEvent): void {
    const handle = this.pointers.handleAt(event);
    if (!handle) this.emit('add', this.pointAt(event));
    // Two clicks with one of these keys have only put the handle into the group and out again.
    else if (!event.ctrlKey && !event.metaKey && !event.shiftKey) this.emit('clear', handle.id);
  }

  private onKey(event: KeyboardEvent, handle: Handle): void {
    if (event.altKey || !(this.onGroupKey(event, handle.id) || this.onEditKey(event, handle)))
      return;
    event.preventDefault();
    event.stopPropagation();
    this.showFocusRing(handle.id);
  }

  /** Returns whether the key was used. */
  private onGroupKey({ key, ctrlKey, metaKey }: KeyboardEvent, id: number): boolean {
    if (!this.multiple) return false;
    const group = groupOf(this.handles);
    const all = this.handles.filter(({ dimmed }) => !dimmed).map((handle) => handle.id);
    if ((ctrlKey || metaKey) && key.toLowerCase() === 'a') this.emit('group', all);
    else if (key === 'Enter') this.emit('group', toggledGroup(group, id));
    else if (key === 'Escape' && group.length > 0) this.emit('group', []);
    else return false;
    return true;
  }

  /** Returns whether the key was used. */
  private onEditKey(event: KeyboardEvent, handle: Handle): boolean {
    if (event.ctrlKey || event.metaKey) return false;
    const { id } = handle;
    const [right, up] = KEY_MOVES.get(event.key) ?? [];
    const steps = KEY_TURNS.get(event.key);
    const fine = finenessOf(event);
    if (right) this.emit('move', moveOf(handle, this.handles, this, { right: fine * right }));
    else if (up) this.emit('move', moveOf(handle, this.handles, this, { up: fine * up }));
    else if (steps) this.emit('turn', { id, steps: fine * steps });
    else if (event.key === 'Delete' || event.key === 'Backspace') this.emit('clear', id);
    else return false;
    return true;
  }

  /** Turns the handle under the pointer, or else the one with the focus. Otherwise the page scrolls. */
  private onWheel(event: WheelEvent): void {
    const focused = (this.shadowRoot?.activeElement as HTMLElement | null)?.dataset.handle;
    const id = this.pointers.heldId ?? this.pointers.handleAt(event)?.id ?? Number(focused);
    const notches = wheelNotches(event);
    if (Number.isNaN(id) || notches === 0) return;
    event.preventDefault();
    this.hover = { event, handleId: id };
    this.emit('select', id);
    this.emit('turn', { id, steps: notches * finenessOf(event) });
  }

  private emit<Type extends keyof HandleEvents>(type: Type, detail: HandleEvents[Type]): void {
    this.dispatchEvent(new CustomEvent(`handle-${type}`, { detail }));
  }
}

/** Whether an event comes from a slotted control. Inside the plot, the shadow root hides the target. */
const isInCorner = ({ target, currentTarget }: Event): boolean => target !== currentTarget;

defineElement('ob-handle-plot', HandlePlot);
