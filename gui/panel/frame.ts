import { type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import '../controls/meter.ts';
import type { Meter } from '../controls/meter.ts';
import { defineElement } from '../define-element.ts';
import { icon } from '../icons.ts';
import { nativeControls } from '../theme.ts';
import { frameStyles } from './frame-styles.ts';

export type FrameAction =
  'previous' | 'next' | 'tools' | 'undo' | 'redo' | 'compare' | 'match' | 'more' | 'dismiss';

/** A line that takes the meters' place, where it covers no control. */
export interface Message {
  readonly text: string;
  readonly isFault?: boolean;
  /** The caption of the button that ends it. */
  readonly dismissal?: string;
}

/**
 * The face that all panels share, around the slotted body. It holds no state but its meters'.
 *
 * @fires preset-change - `detail` is the chosen preset's index.
 * @fires bypass-change - `detail` is 1 to bypass, else 0.
 * @fires frame-action - Another button was pressed. `detail` is a `FrameAction`.
 * @slot tools - The sheet that the menu button opens.
 * @slot foot - Stands beside the message.
 */
export class PanelFrame extends LitElement {
  static override styles: CSSResultGroup = [nativeControls, frameStyles];

  @property() name = '';
  @property() tagline = '';
  @property() accentColor = '';
  @property({ attribute: false }) presetNames: readonly string[] = [];
  /** Each preset's heading, if it has one. */
  @property({ attribute: false }) presetGroups: readonly (string | undefined)[] = [];
  /** −1 when the settings come from no preset. */
  @property({ type: Number }) presetIndex = -1;
  @property({ type: Boolean }) presetChanged = false;
  @property({ type: Boolean }) showsTools = false;
  @property({ type: Boolean }) canUndo = false;
  @property({ type: Boolean }) canRedo = false;
  @property() side: 'A' | 'B' = 'A';
  @property({ type: Boolean }) bypassed = false;
  @property({ type: Boolean }) canMatch = false;
  @property({ type: Boolean }) hasMore = false;
  @property({ type: Boolean }) showsMore = false;
  /** One of the further controls is off its default. */
  @property({ type: Boolean }) marksMore = false;
  @property({ attribute: false }) message: Message | undefined;
  private meters: Meter[] = [];

  showPeaks(input: readonly number[], output: readonly number[]): void {
    this.meters[0]?.showPeaks(input);
    this.meters[1]?.showPeaks(output);
  }

  protected override willUpdate(): void {
    this.style.setProperty('--accent', this.accentColor);
  }

  protected override firstUpdated(): void {
    this.meters = [...this.renderRoot.querySelectorAll<Meter>('ob-meter')];
  }

  protected override updated(): void {
    // A changed preset is shown by the hidden option, so that choosing it again reloads it.
    const menu = this.renderRoot.querySelector('select') as HTMLSelectElement;
    menu.selectedIndex = this.presetChanged ? 0 : this.presetIndex + 1;
  }

  protected override render(): TemplateResult {
    return html`
      <div class="head">
        <div class="title">
          <span class="name">${this.name}</span><span class="maker">OUTBOARD</span>
          <div class="tagline">${this.tagline}</div>
        </div>
        <div class="cluster presets">
          ${this.button('previous', 'Previous preset', icon('previous'))} ${this.renderMenu()}
          ${this.button('next', 'Next preset', icon('next'))}
          ${this.button('tools', 'Presets and tools', icon('menu'), { expanded: this.showsTools })}
        </div>
        <div class="cluster">
          ${this.button('undo', 'Undo', icon('undo'), { enabled: this.canUndo })}
          ${this.button('redo', 'Redo', icon('redo'), { enabled: this.canRedo })}
          ${this.button(
            'compare',
            `A/B, now on ${this.side}`,
            this.side === 'A' ? html`<b>A</b>/B` : html`A/<b>B</b>`,
          )}
        </div>
        <button
          role="switch"
          aria-checked=${this.bypassed}
          @click=${() => this.emit('bypass-change', Number(!this.bypassed))}
        >
          Bypass
        </button>
      </div>
      <slot name="tools"></slot>
      <slot class="body ${this.bypassed ? 'bypassed' : ''}"></slot>
      ${this.renderFoot()}
    `;
  }

  private renderMenu(): TemplateResult {
    const { presetNames, presetGroups } = this;
    const choose = ({ target }: Event): void => {
      this.emit('preset-change', (target as HTMLSelectElement).selectedIndex - 1);
      this.requestUpdate();
    };
    const optionsOf = (group: string | undefined): TemplateResult[] =>
      presetNames.flatMap((name, index) =>
        presetGroups[index] === group ? [html`<option value=${index}>${name}</option>`] : [],
      );
    const groups = (): unknown[] =>
      [...new Set(presetNames.map((_, index) => presetGroups[index]))].map((group) =>
        group ? html`<optgroup label=${group}>${optionsOf(group)}</optgroup>` : optionsOf(group),
      );
    return html`<select aria-label="Preset" @change=${choose}>
      <option disabled hidden>
        ${this.presetChanged ? `* ${presetNames[this.presetIndex]}` : 'Custom'}
      </option>
      ${guard([presetNames, presetGroups], groups)}
    </select>`;
  }

  /** Both live regions are always there, since screen readers miss one that arrives with its text. */
  private renderFoot(): TemplateResult {
    const { message, showsMore, marksMore } = this;
    const act = (action: FrameAction) => (): void => this.emit('frame-action', action);
    return html`<div class="foot">
      <div class="cluster meters" ?hidden=${message !== undefined}>
        <ob-meter label="In"></ob-meter>
        <ob-meter label="Out"></ob-meter>
      </div>
      <div class="message ${message ? 'shown' : ''}">
        <span role="alert">${message?.isFault ? message.text : ''}</span>
        <span aria-live="polite">${message?.isFault ? '' : message?.text}</span>
      </div>
      <slot name="foot"></slot>
      <button
        ?hidden=${!message && !this.canMatch}
        ?data-listens=${!message}
        title=${message ? nothing : 'Listens, then makes the output as loud as the input'}
        @click=${act(message ? 'dismiss' : 'match')}
      >
        ${message ? (message.dismissal ?? 'OK') : 'Match level'}
      </button>
      <button
        class="more"
        ?hidden=${!this.hasMore}
        aria-label="More controls${marksMore ? ', some of them changed' : ''}"
        aria-expanded=${showsMore}
        @click=${act('more')}
      >
        More<i ?hidden=${!marksMore}></i>
      </button>
    </div>`;
  }

  /** One that has nothing to do keeps its place in the order of tabs, and so keeps the focus. */
  private button(
    action: FrameAction,
    label: string,
    face: TemplateResult,
    { enabled = true, expanded }: { enabled?: boolean; expanded?: boolean } = {},
  ): TemplateResult {
    return html`<button
      class="quiet"
      data-action=${action}
      title=${label}
      aria-label=${label}
      aria-disabled=${!enabled}
      aria-expanded=${expanded ?? nothing}
      @click=${() => enabled && this.emit('frame-action', action)}
    >
      ${face}
    </button>`;
  }

  private emit(type: string, detail: number | FrameAction): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

defineElement('ob-frame', PanelFrame);
