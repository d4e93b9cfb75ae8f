import { css, type CSSResultGroup, html, LitElement, type TemplateResult } from 'lit';
import { property, queryAll } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import '../controls/meter.ts';
import type { Meter } from '../controls/meter.ts';
import { defineElement } from '../define-element.ts';
import { nativeControls } from '../theme.ts';

/**
 * The face that all panels share: name, preset menu, meters and bypass, above the slotted body.
 *
 * @fires preset-change - `detail` is the chosen preset's index.
 * @fires bypass-change - `detail` is 1 to bypass, else 0.
 */
export class PanelFrame extends LitElement {
  static override styles: CSSResultGroup = [
    nativeControls,
    css`
      :host {
        display: flex;
        flex-direction: column;
        height: 100%;
        border: 1px solid var(--line);
        border-radius: 10px;
        background: var(--face);
      }
      .head {
        display: flex;
        flex-wrap: wrap;
        align-items: center;
        gap: 6px 12px;
        padding: 9px 12px;
        border-bottom: 1px solid var(--well);
        border-radius: 9px 9px 0 0;
        background: linear-gradient(#282c34, #21252b);
      }
      ob-meter {
        flex: 1 0 96px;
      }
      .title {
        flex: 99 1 150px;
        min-width: 0;
        padding-left: 9px;
        border-left: 3px solid var(--accent);
        white-space: nowrap;
      }
      .name {
        font-size: 15px;
        font-weight: 700;
        letter-spacing: 0.04em;
      }
      .maker {
        margin-left: 6px;
        color: var(--muted);
        font-size: 9px;
        letter-spacing: 0.18em;
      }
      .tagline {
        overflow: hidden;
        color: var(--muted);
        font-size: 11px;
        text-overflow: ellipsis;
      }
      select {
        width: 156px;
      }
      button[aria-checked='true'] {
        border-color: var(--warning);
        background: var(--warning);
        color: var(--well);
      }
      slot {
        display: flex;
        flex: 1;
        flex-direction: column;
        gap: 8px;
        min-height: 0;
        padding: 10px;
      }
      slot.bypassed {
        filter: saturate(0.15);
      }
    `,
  ];

  @property() name = '';
  @property() tagline = '';
  @property() accentColor = '';
  @property({ attribute: false }) presetNames: readonly string[] = [];
  /** −1 when the settings match no preset. */
  @property({ type: Number }) presetIndex = -1;
  @property({ type: Boolean }) bypassed = false;
  @queryAll('ob-meter') private meters!: NodeListOf<Meter>;

  showPeaks(input: readonly number[], output: readonly number[]): void {
    this.meters[0]?.showPeaks(input);
    this.meters[1]?.showPeaks(output);
  }

  protected override willUpdate(): void {
    this.style.setProperty('--accent', this.accentColor);
  }

  protected override render(): TemplateResult {
    return html`
      <div class="head">
        <div class="title">
          <span class="name">${this.name}</span><span class="maker">OUTBOARD</span>
          <div class="tagline">${this.tagline}</div>
        </div>
        <select
          aria-label="Preset"
          @change=${(event: Event) =>
            this.emit('preset-change', Number((event.target as HTMLSelectElement).value))}
        >
          <option disabled hidden .selected=${live(this.presetIndex < 0)}>Custom</option>
          ${this.presetNames.map(
            (name, index) =>
              html`<option value=${index} .selected=${live(index === this.presetIndex)}>
                ${name}
              </option>`,
          )}
        </select>
        <ob-meter label="In"></ob-meter>
        <ob-meter label="Out"></ob-meter>
        <button
          role="switch"
          aria-checked=${this.bypassed}
          @click=${() => this.emit('bypass-change', Number(!this.bypassed))}
        >
          Bypass
        </button>
      </div>
      <slot class=${this.bypassed ? 'bypassed' : ''}></slot>
    `;
  }

  private emit(type: string, detail: number): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

defineElement('ob-frame', PanelFrame);
