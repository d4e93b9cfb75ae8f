import {
  type CSSResultGroup,
  html,
  noChange,
  nothing,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import { eventOptions, query, state } from 'lit/decorators.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { scrollStopper, trackDrag } from '../drag.ts';
import { Motion } from '../motion.ts';
import { wheelNotches } from '../wheel.ts';
import { Control, typingAdvice } from './control.ts';
import { DialCanvas, pointerPath, ringPath } from './dial.ts';
import { knobStyles } from './knob-styles.ts';

export type KnobSize = 'small' | 'medium' | 'large' | 'huge';

const TRACK = ringPath(0, 1);
const PIXELS_FOR_FULL_TRAVEL = 200;
const FINE_FACTOR = 0.1;
const STEP = 0.01;
const KEY_STEPS = new Map([
  ['ArrowUp', STEP],
  ['ArrowRight', STEP],
  ['ArrowDown', -STEP],
  ['ArrowLeft', -STEP],
  ['PageUp', 10 * STEP],
  ['PageDown', -10 * STEP],
  ['Home', -Infinity],
  ['End', Infinity],
]);

/**
 * A rotary control for a continuous value. It is SVG at rest, and a canvas while the value moves.
 *
 * @attr size - small, medium, large or huge
 * @attr inline - Puts the caption and the readout to the right of the dial
 * @cssprop --diameter - Any other size
 * @csspart dial
 * @csspart readout
 */
class Knob extends Control {
  static override styles: CSSResultGroup = [Control.styles, knobStyles];

  /** The text that the field opened with, while it is open. */
  @state() private typingFrom: string | undefined;
  @state() private unreadable = false;
  @query('[part=dial]') private dial!: HTMLElement;
  @query('input') private field!: HTMLInputElement;
  private readonly motion = new Motion(() => this.requestUpdate());
  private canvas: DialCanvas | undefined;
  /** While the value moves, the knob may come into view or change its size. Its canvas must follow. */
  private readonly resizeObserver = new ResizeObserver(() => this.requestUpdate());
  private isObserved = false;

  protected override willUpdate(changed: PropertyValues): void {
    // When the knob is given another parameter, such as another band's, the jump is not a movement.
    if (changed.has('spec')) this.motion.stop();
    else if (changed.has('value')) this.motion.step();
    // Any other update may bring new colours or a new size, which the canvas must read again.
    if (changed.size !== 1 || !changed.has('value')) this.canvas = undefined;
  }

  protected override updated(): void {
    const { isOnCanvas, resizeObserver } = this;
    if (isOnCanvas && !this.isObserved) resizeObserver.observe(this);
    if (!isOnCanvas && this.isObserved) resizeObserver.disconnect();
    this.isObserved = isOnCanvas;
    if (!isOnCanvas) return;
    const find = <Found extends Element>(selector: string): Found =>
      this.renderRoot.querySelector(selector) as Found;
    this.canvas ??= new DialCanvas(
      find('canvas'),
      this.dial,
      [find('.travel'), find('.pointer')],
      find('[part=readout]'),
    );
    this.canvas.draw(this.paths, this.text);
  }

  protected renderControl(): TemplateResult {
    const { spec, value, isOnCanvas } = this;
    const [travel, pointer] = isOnCanvas ? [noChange, noChange] : this.paths;
    return html`
      <span part="caption" aria-hidden="true">${this.caption ?? spec.label}</span>
      <div
        part="dial"
        role="slider"
        tabindex="0"
        aria-label=${spec.label}
        aria-describedby="marks tip"
        aria-valuemin=${spec.min}
        aria-valuemax=${spec.max}
        aria-valuenow=${value}
        aria-valuetext=${this.text}
        @pointerdown=${this.startDrag}
        @touchmove=${scrollStopper}
        @dblclick=${this.reset}
        @keydown=${this.onKey}
        @wheel=${this.onWheel}
      >
        <svg viewBox="-50 -50 100 100" aria-hidden="true">
          <path class="track" d=${TRACK} />
          <path class="travel" ?hidden=${isOnCanvas} d=${travel} />
          <path class="pointer" ?hidden=${isOnCanvas} d=${pointer} />
        </svg>
      </div>
      ${this.typingFrom === undefined ? this.renderReadout() : this.renderField(this.typingFrom)}
      ${isOnCanvas ? html`<canvas aria-hidden="true"></canvas>` : nothing}
    `;
  }

  private get isOnCanvas(): boolean {
    return this.motion.isMoving && this.typingFrom === undefined;
  }

  /** The lit part of the ring, and the pointer. */
  private get paths(): string[] {
    const { spec, value } = this;
    const position = spec.toPosition(value);
    // A range that is symmetrical about zero lights up from its middle.
    return [ringPath(spec.min === -spec.max ? 0.5 : 0, position), pointerPath(position)];
  }

  private get text(): string {
    return this.textOf(this.value);
  }

  private renderReadout(): TemplateResult {
    // The dial handles Enter and gives screen readers the value, so the readout is for the pointer only.
    return html`<span part="readout" aria-hidden="true" @click=${this.startTyping}
      ><span ?hidden=${this.isOnCanvas}>${this.isOnCanvas ? noChange : this.text}</span></span
    >`;
  }

  private renderField(text: string): TemplateResult {
    const advice = typingAdvice(this.spec);
    return html`<input
        aria-label=${this.spec.label}
        aria-invalid=${this.unreadable}
        autocomplete="off"
        spellcheck="false"
        .value=${text}
        @keydown=${this.onFieldKey}
        @blur=${this.leaveField}
      />${this.unreadable ? html`<span role="alert">${advice}</span>` : nothing}`;
  }

  private reset(): void {
    this.commit(this.spec.defaultValue);
  }

  private moveTo(position: number): void {
    // Six significant figures are finer than any gesture, and keep saved states readable.
    const value = this.spec.fromPosition(clamp(position, 0, 1));
    this.commit(Number(Number(value.toPrecision(6)).toFixed(9)));
  }

  private moveBy(travel: number, fine: boolean): void {
    this.moveTo(this.spec.toPosition(this.value) + travel * (fine ? FINE_FACTOR : 1));
  }

  private startDrag(down: PointerEvent): void {
    if (down.button !== 0) return;
    this.dial.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    // Each move is measured from the previous one, so Shift can be pressed in the middle of a drag.
    let position = this.spec.toPosition(this.value);
    // A finger may also move to the right, because a swipe straight up scrolls the page.
    const height = (event: PointerEvent): number =>
      (event.pointerType === 'touch' ? event.clientX : 0) - event.clientY;
    let last = height(down);
    trackDrag(down, {
      move: (event) => {
        const travel = (height(event) - last) / PIXELS_FOR_FULL_TRAVEL;
        if (travel === 0) return;
        position = clamp(position + travel * (event.shiftKey ? FINE_FACTOR : 1), 0, 1);
        last = height(event);
        this.moveTo(position);
      },
    });
  }

  @eventOptions({ passive: false })
  private onWheel(event: WheelEvent): void {
    const notches = wheelNotches(event);
    if (this.shadowRoot?.activeElement !== this.dial || notches === 0) return;
    event.preventDefault();
    this.moveBy(notches * STEP, event.shiftKey);
  }

  private onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const step = KEY_STEPS.get(event.key);
    if (step !== undefined) this.moveBy(step, event.shiftKey);
    else if (event.key === 'Enter') void this.startTyping();
    else if (event.key === 'Delete' || event.key === 'Backspace') this.reset();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  private async startTyping(): Promise<void> {
    this.typingFrom = this.spec.format(this.value);
    this.unreadable = false;
    await this.updateComplete;
    this.field.focus();
    this.field.select();
  }

  private onFieldKey(event: KeyboardEvent): void {
    // Hosts bind the space bar and letters to their transport.
    event.stopPropagation();
    if (event.key === 'Enter') this.unreadable = !this.acceptTyped();
    if (event.key === 'Escape' || (event.key === 'Enter' && !this.unreadable)) {
      this.typingFrom = undefined;
      this.dial.focus();
    }
  }

  private leaveField(): void {
    if (this.typingFrom !== undefined) this.acceptTyped();
    this.typingFrom = undefined;
  }

  private acceptTyped(): boolean {
    // The readout is rounded, so text that was not edited must not replace the value.
    if (this.field.value === this.typingFrom) return true;
    const value = this.spec.parse(this.field.value);
    if (value !== undefined) this.commit(value);
    return value !== undefined;
  }
}

defineElement('ob-knob', Knob);
