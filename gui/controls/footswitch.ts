import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { defineElement } from '../define-element.ts';
import { Control } from './control.ts';

/**
 * A pedal's switch for the bypass parameter. Its lamp is lit while the effect is on, at value 0.
 *
 * @cssprop --diameter
 * @cssprop --lamp - The colour of the lamp
 * @csspart button
 * @csspart lamp
 */
class Footswitch extends Control {
  static override styles: CSSResultGroup = [
    Control.styles,
    css`
      :host {
        --diameter: 64px;
        gap: calc(var(--diameter) * 0.22);
      }
      [part='lamp'] {
        width: calc(var(--diameter) * 0.22);
        aspect-ratio: 1;
        border-radius: 50%;
        background: radial-gradient(circle at 40% 30%, #fff4, #0000 45%)
          color-mix(in srgb, var(--lamp, #ff4a36) 25%, #000);
        box-shadow:
          0 0 0 1px #000,
          0 0 0 2.5px #9aa0a8,
          0 1px 2px 3px #0008;
      }
      [part='lamp'].lit {
        background: radial-gradient(circle at 45% 40%, #fff, #fff0 60%) var(--lamp, #ff4a36);
        box-shadow:
          0 0 0 1px #0008,
          0 0 0 2.5px #c9ced4,
          0 0 16px 6px color-mix(in srgb, var(--lamp, #ff4a36) 65%, transparent);
      }
      [part='button'] {
        position: relative;
        width: var(--diameter);
        height: var(--diameter);
        padding: 0;
        border: 0;
        border-radius: 50%;
        background: radial-gradient(closest-side, #0006 96%, #0000);
        box-shadow: 0 3px 8px #0007;
      }
      /* The hexagonal nut. */
      [part='button']::before {
        content: '';
        position: absolute;
        inset: 3%;
        background: conic-gradient(
          from 30deg,
          #aeb4bb 0 60deg,
          #6f757d 0 120deg,
          #555a62 0 180deg,
          #7f858d 0 240deg,
          #c3c8ce 0 300deg,
          #e6e9ec 0
        );
        clip-path: polygon(25% 6.7%, 75% 6.7%, 100% 50%, 75% 93.3%, 25% 93.3%, 0 50%);
      }
      /* The plunger, of turned steel. */
      [part='button']::after {
        content: '';
        position: absolute;
        inset: 21%;
        border-radius: 50%;
        background: conic-gradient(
          #f4f6f8,
          #9aa0a8 14%,
          #dfe3e7 28%,
          #8b9199 40%,
          #eef0f3 52%,
          #969ca4 66%,
          #dadee2 78%,
          #a4aab1 90%,
          #f4f6f8
        );
        box-shadow:
          inset 0 0 0 1.5px #fff9,
          0 0 0 2px #30343a,
          0 4px 5px 1px #000a;
      }
      [part='button']:active::after {
        inset: 23%;
        box-shadow: 0 0 0 3px #30343a;
      }
    `,
  ];

  protected renderControl(): TemplateResult {
    const isOn = this.value === 0;
    return html`
      <span part="lamp" class=${isOn ? 'lit' : ''}></span>
      <button
        part="button"
        role="switch"
        aria-label="Effect on"
        aria-describedby="marks tip"
        aria-checked=${isOn}
        @click=${() => this.commit(1 - this.value)}
      ></button>
    `;
  }
}

defineElement('ob-footswitch', Footswitch);
