import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { defineElement } from '../define-element.ts';
import { Control } from './control.ts';

/**
 * An on/off control with a lamp.
 *
 * @csspart button
 */
class Switch extends Control {
  static override styles: CSSResultGroup = [
    Control.styles,
    css`
      button {
        display: flex;
        align-items: center;
        gap: 7px;
        min-width: 56px;
      }
      button::before {
        content: '';
        width: 8px;
        height: 8px;
        border-radius: 50%;
        background: #00000059;
        box-shadow: 0 0 0 1px var(--line);
      }
      button[aria-checked='true']::before {
        background: var(--accent);
        box-shadow: 0 0 6px var(--accent);
      }
    `,
  ];

  protected renderControl(): TemplateResult {
    const { spec, value } = this;
    return html`
      <span part="caption" aria-hidden="true">${this.caption ?? spec.label}</span>
      <button
        part="button"
        role="switch"
        aria-label=${spec.label}
        aria-describedby="marks tip"
        aria-checked=${value === 1}
        @click=${() => this.commit(1 - value)}
      >
        ${this.textOf(value)}
      </button>
    `;
  }
}

defineElement('ob-switch', Switch);
