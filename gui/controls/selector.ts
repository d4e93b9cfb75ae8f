import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { defineElement } from '../define-element.ts';
import { Control } from './control.ts';

const KEY_STEPS = new Map([
  ['ArrowRight', 1],
  ['ArrowDown', 1],
  ['ArrowLeft', -1],
  ['ArrowUp', -1],
]);

/**
 * One of several choices, on a native drop-down or in a row of buttons.
 *
 * @csspart menu - The drop-down, or the row
 */
class Selector extends Control {
  static override styles: CSSResultGroup = [
    Control.styles,
    css`
      [role='radiogroup'] {
        display: flex;
        padding: 1px;
        border-radius: 7px;
        background: #00000059;
      }
      [role='radio'] {
        flex: auto;
        min-height: 24px;
        padding: 0 8px;
        border-color: transparent;
        background: none;
        color: var(--muted);
        white-space: nowrap;
      }
      [role='radio'][aria-checked='true'] {
        background: color-mix(in srgb, var(--accent) 20%, var(--face));
        box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--accent) 55%, transparent);
        color: var(--text);
      }
    `,
  ];

  /** Shows all choices at once, which suits a few short names. */
  @property({ type: Boolean }) segmented = false;

  protected renderControl(): TemplateResult {
    return html`
      <span part="caption" aria-hidden="true">${this.caption ?? this.spec.label}</span>
      ${this.segmented ? this.renderSegments() : this.renderDropDown()}
    `;
  }

  private renderDropDown(): TemplateResult {
    const { spec, value } = this;
    return html`<select
      part="menu"
      aria-label=${spec.label}
      aria-describedby="marks tip"
      @change=${(event: Event) => this.commit((event.target as HTMLSelectElement).selectedIndex)}
    >
      ${spec.choices.map(
        (_, index) =>
          html`<option .selected=${live(index === value)}>${this.textOf(index)}</option>`,
      )}
    </select>`;
  }

  private renderSegments(): TemplateResult {
    const { spec, value } = this;
    return html`<div
      part="menu"
      role="radiogroup"
      aria-label=${spec.label}
      aria-describedby="marks tip"
      @keydown=${this.onSegmentKey}
    >
      ${spec.choices.map(
        (_, index) =>
          html`<button
            role="radio"
            aria-checked=${index === value}
            tabindex=${index === value ? 0 : -1}
            @click=${() => this.commit(index)}
          >
            ${this.textOf(index)}
          </button>`,
      )}
    </div>`;
  }

  private onSegmentKey(event: KeyboardEvent): void {
    const step = KEY_STEPS.get(event.key);
    if (!step || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    const count = this.spec.choices.length;
    this.commit((this.value + step + count) % count);
    this.renderRoot.querySelectorAll<HTMLElement>('[role=radio]')[this.value].focus();
  }
}

defineElement('ob-selector', Selector);
