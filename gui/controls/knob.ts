import { type CSSResultGroup, html, nothing, type TemplateResult } from 'lit';
import { query, state } from 'lit/decorators.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { scrollStopper, trackDrag } from '../drag.ts';
import { wheelNotches } from '../wheel.ts';
import { Control } from './control.ts';
import { knobStyles } from './knob-styles.ts';

export type KnobSize = 'small' | 'medium' | 'large';

const SWEEP_DEGREES = 270;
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
 * A rotary control for a continuous value.
 *
 * @attr size - small, medium or large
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

  protected renderControl(): TemplateResult {
    const { spec, value } = this;
    const position = spec.toPosition(value);
    // A range that is even about zero lights up from its middle.
    const origin = spec.min === -spec.max ? 0.5 : 0;
    return html`
      <span part="caption" aria-hidden="true">${this.caption ?? spec.label}</span>
      <div
        part="dial"
        role="slider"
        tabindex="0"
        title=${spec.description}
        aria-label=${spec.label}
        aria-describedby="marks"
        aria-valuemin=${spec.min}
        aria-valuemax=${spec.max}
        aria-valuenow=${value}
        aria-valuetext=${spec.format(value)}
        @pointerdown=${this.startDrag}
        @touchmove=${scrollStopper}
        @dblclick=${() => this.commit(spec.defaultValue)}
        @keydown=${this.onKey}
        @wheel=${{ handleEvent: (event: WheelEvent) => this.onWheel(event), passive: false }}
      >
        <svg viewBox="-50 -50 100 100" aria-hidden="true">
          <path class="track" d=${arc(0, 1)} />
          <path class="travel" d=${arc(Math.min(origin, position), Math.max(origin, position))} />
          <circle class="cap" r="34" />
          <path class="pointer" d="M0 -14V-28" transform="rotate(${degreesAt(position)})" />
        </svg>
      </div>
      ${this.typingFrom === undefined ? this.renderReadout() : this.renderField(this.typingFrom)}
    `;
  }

  private renderReadout(): TemplateResult {
    // The dial takes Enter and speaks the value, so this is for the pointer only.
    return html`<span part="readout" aria-hidden="true" @click=${this.startTyping}
      >${this.spec.format(this.value)}</span
    >`;
  }

  private renderField(text: string): TemplateResult {
    const { label, min, max } = this.spec;
    const advice = `Type a value from ${this.spec.format(min)} to ${this.spec.format(max)}`;
    return html`<input
        aria-label=${label}
        aria-invalid=${this.unreadable}
        autocomplete="off"
        spellcheck="false"
        .value=${text}
        @keydown=${this.onFieldKey}
        @blur=${this.leaveField}
      />${this.unreadable ? html`<span role="alert">${advice}</span>` : nothing}`;
  }

  private moveTo(position: number): void {
    // Six figures are finer than any gesture, and keep saved states readable.
    const value = this.spec.fromPosition(clamp(position, 0, 1));
    this.commit(Number(Number(value.toPrecision(6)).toFixed(9)));
  }

  private moveBy(travel: number, fine: boolean): void {
    this.moveTo(this.spec.toPosition(this.value) + travel * (fine ? FINE_FACTOR : 1));
  }

  private startDrag(down: PointerEvent): void {
    if (down.button !== 0) return;
    this.dial.focus({ preventScroll: true, focusVisible: false } as FocusOptions);
    // Relative to the last point, so that a scaled panel and a late Shift both behave.
    let position = this.spec.toPosition(this.value);
    // A finger may go to the right too, since a swipe straight up scrolls the page.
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
    else if (event.key === 'Delete' || event.key === 'Backspace')
      this.commit(this.spec.defaultValue);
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

function degreesAt(position: number): number {
  return (position - 0.5) * SWEEP_DEGREES;
}

function arc(from: number, to: number): string {
  const radius = 45;
  const point = (position: number): string => {
    const radians = (degreesAt(position) * Math.PI) / 180;
    return `${(radius * Math.sin(radians)).toFixed(2)} ${(-radius * Math.cos(radians)).toFixed(2)}`;
  };
  const isLarge = (to - from) * SWEEP_DEGREES > 180;
  return `M${point(from)}A${radius} ${radius} 0 ${Number(isLarge)} 1 ${point(to)}`;
}

defineElement('ob-knob', Knob);
