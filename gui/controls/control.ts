import { css, type CSSResultGroup, LitElement } from 'lit';
import { property } from 'lit/decorators.js';
import { nativeControls } from '../theme.ts';

/** What a control needs to know of the value that it shows. */
export interface ControlSpec {
  readonly label: string;
  readonly description: string;
  readonly min: number;
  readonly max: number;
  readonly defaultValue: number;
  readonly choices: readonly string[];
  format(value: number): string;
  parse(text: string): number | undefined;
  toPosition(value: number): number;
  fromPosition(position: number): number;
}

/**
 * The base of the knob, switch and selector.
 *
 * @fires value-change - The user changed the value, which is the `detail`. Setting `value` fires nothing.
 * @csspart caption
 */
export abstract class Control extends LitElement {
  static override styles: CSSResultGroup = [
    nativeControls,
    css`
      :host {
        display: inline-flex;
        flex-direction: column;
        align-items: center;
        gap: 3px;
        -webkit-user-select: none;
        user-select: none;
      }
      :host([dimmed]) {
        --accent: #6d7582;
        --text: var(--muted);
      }
      [part='caption'] {
        color: var(--muted);
        font-size: 11px;
        white-space: nowrap;
      }
    `,
  ];

  @property({ attribute: false }) spec!: ControlSpec;
  @property({ type: Number }) value = 0;
  /** Shown in place of the spec's label, which stays the accessible name. */
  @property() caption: string | undefined;

  protected commit(value: number): void {
    if (value === this.value) return;
    this.value = value;
    this.dispatchEvent(new CustomEvent('value-change', { detail: value }));
  }
}
