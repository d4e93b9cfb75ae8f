import { html, type TemplateResult } from 'lit';
import { live } from 'lit/directives/live.js';
import { defineElement } from '../define-element.ts';
import { Control } from './control.ts';

/**
 * One of several choices, on a native menu.
 *
 * @csspart menu
 */
class Selector extends Control {
  protected renderControl(): TemplateResult {
    const { spec, value } = this;
    return html`
      <span part="caption" aria-hidden="true">${this.caption ?? spec.label}</span>
      <select
        part="menu"
        title=${spec.description}
        aria-label=${spec.label}
        aria-describedby="marks"
        @change=${(event: Event) => this.commit((event.target as HTMLSelectElement).selectedIndex)}
      >
        ${spec.choices.map(
          (name, index) => html`<option .selected=${live(index === value)}>${name}</option>`,
        )}
      </select>
    `;
  }
}

defineElement('ob-selector', Selector);
