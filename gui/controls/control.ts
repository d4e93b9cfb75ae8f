import { css, type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { icon, type IconName } from '../icons.ts';
import { nativeControls } from '../theme.ts';

/** The part of a parameter's declaration that a control needs. */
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

/** What to tell a user whose text `spec.parse` cannot read. */
export function typingAdvice({ choices, format, min, max }: ControlSpec): string {
  return choices.length > 0
    ? `Type one of: ${choices.join(', ')}`
    : `Type a value from ${format(min)} to ${format(max)}`;
}

/**
 * What a press on a control does while the panel is in lock mode or MIDI learn mode. In learn mode,
 * the one control that is waiting for a controller has `listening`.
 */
export type Picking = '' | 'lock' | 'learn' | 'listening';

/** The accessible name, the text and the pressed state of the button that covers a control in those modes. */
export function describePick(
  picking: Picking,
  locked: boolean,
  controller: string,
): { action: string; text: string; isOn: boolean } {
  if (picking === 'lock') return { action: 'Lock', text: locked ? 'Locked' : 'Lock', isOn: locked };
  const text = picking === 'listening' ? 'Move it…' : controller || 'Learn';
  return { action: 'MIDI learn', text, isOn: text !== 'Learn' };
}

/**
 * The base of the knob, switch, footswitch and selector.
 *
 * @fires value-change - The user changed the value, which is the `detail`. Setting `value` fires nothing.
 * @fires control-pick - The user pressed the control while `picking` was set.
 * @csspart caption
 */
export abstract class Control extends LitElement {
  static override styles: CSSResultGroup = [
    nativeControls,
    css`
      :host {
        position: relative;
        display: inline-flex;
        flex-direction: column;
        align-items: center;
        gap: 3px;
        -webkit-user-select: none;
        user-select: none;
        -webkit-touch-callout: none;
      }
      :host([dimmed]) {
        --accent: #7b8390;
        --pointer: #7b8390;
        --text: var(--muted);
      }
      [part='caption'] {
        color: var(--muted);
        font-size: 11px;
        white-space: nowrap;
      }
      #marks {
        position: absolute;
        top: 14px;
        right: -2px;
        display: grid;
        color: var(--muted);
        line-height: 0;
        pointer-events: none;
      }
      :host(:not([size])) #marks {
        inset: auto -2px -5px auto;
        display: flex;
        border-radius: 3px;
        background: var(--face);
      }
      :host(:not([size])) #pick {
        inset: -1px;
        place-content: end;
      }
      #marks .icon {
        width: 11px;
        height: 11px;
      }
      .moving {
        color: var(--warning);
      }
      #pick {
        position: absolute;
        z-index: 2;
        inset: 14px -1px -1px;
        display: grid;
        place-content: end center;
        min-width: 0;
        padding: 0 0 1px;
        border: 1px dashed var(--muted);
        background: #10121680;
        font-size: 11px;
        white-space: nowrap;
      }
      #pick::before {
        content: none;
      }
      #pick span {
        padding: 2px 5px;
        border-radius: 4px;
        background: var(--face);
        box-shadow: 0 0 0 1px var(--line);
      }
      #pick[aria-pressed='true'] span {
        background: var(--accent);
        color: var(--well);
      }
    `,
  ];

  @property({ attribute: false }) spec!: ControlSpec;
  @property({ type: Number }) value = 0;
  /** Shown in place of the spec's label, which stays the accessible name. */
  @property() caption: string | undefined;
  /** Writes a value for display, in place of the spec. Typing still uses the spec's own units. */
  @property({ attribute: false }) format: ((value: number) => string) | undefined;
  /** The sentence that explains the control, in its tooltip and to a screen reader. */
  @property({ attribute: 'data-tip' }) tip: string | undefined;
  /** Greys a control that has no effect at the present settings. */
  @property({ type: Boolean }) dimmed = false;
  @property({ type: Boolean }) locked = false;
  /** Automation is moving the value. */
  @property({ type: Boolean }) automated = false;
  /** The MIDI controller that moves the value, such as "CC 21". */
  @property() controller = '';
  /** Covers the control with a button, so that a press selects it and does not change it. */
  @property() picking: Picking = '';

  protected abstract renderControl(): TemplateResult;

  protected override render(): TemplateResult {
    const mark = (name: IconName, text: string): TemplateResult =>
      html`<span class=${name} role="img" aria-label=${text}>${icon(name)}</span>`;
    return html`${this.renderControl()}
      <span id="marks">
        ${this.locked ? mark('lock', 'Locked against presets') : nothing}
        ${this.controller ? mark('midi', `MIDI ${this.controller}`) : nothing}
        ${this.automated ? mark('moving', 'Automated') : nothing}
      </span>
      <span id="tip" hidden>${this.tip ?? this.spec.description}</span>
      ${this.picking ? this.renderPickButton() : nothing}`;
  }

  private renderPickButton(): TemplateResult {
    const { picking, locked, controller, spec } = this;
    const { action, text, isOn } = describePick(picking, locked, controller);
    return html`<button
      id="pick"
      aria-label="${action} ${spec.label}: ${text}"
      aria-pressed=${isOn}
      @click=${() => this.dispatchEvent(new Event('control-pick'))}
    >
      <span>${text}</span>
    </button>`;
  }

  protected textOf(value: number): string {
    return (this.format ?? this.spec.format)(value);
  }

  protected commit(value: number): void {
    if (value === this.value) return;
    this.value = value;
    this.dispatchEvent(new CustomEvent('value-change', { detail: value }));
  }
}
