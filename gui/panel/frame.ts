import { type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import '../controls/meter.ts';
import type { Meter } from '../controls/meter.ts';
import { defineElement } from '../define-element.ts';
import { scaleOf } from '../dom-tree.ts';
import { icon } from '../icons.ts';
import { nativeControls } from '../theme.ts';
import { frameStyles } from './frame-styles.ts';
import type { PanelSize } from './panel-size.ts';

export type FrameAction =
  | 'previous'
  | 'next'
  | 'tools'
  | 'size'
  | 'undo'
  | 'redo'
  | 'compare'
  | 'match'
  | 'more'
  | 'dismiss';

const TIPS: Partial<Record<FrameAction, string>> = {
  tools: 'Your presets, locks and MIDI learn.',
  size: 'Makes the panel compact, normal or large.',
  compare: 'Switches between two settings, to compare them.',
};

/** A line of text in the footer. It replaces the meters, so that it covers no control. */
export interface Message {
  readonly text: string;
  readonly isFault?: boolean;
  /** How much of a task is done, from 0 to 1. */
  readonly progress?: number;
  /** The caption of the button that dismisses the message. */
  readonly dismissal?: string;
}

/**
 * The header and footer that all panels share, around the slotted body. Only its meters hold state.
 *
 * @fires preset-change - `detail` is the chosen preset's index.
 * @fires bypass-change - `detail` is 1 to bypass, else 0.
 * @fires frame-action - Another button was pressed. `detail` is a `FrameAction`.
 * @slot tools - The presets and tools that the ☰ button opens.
 * @slot foot - Buttons beside the message.
 */
export class PanelFrame extends LitElement {
  static override styles: CSSResultGroup = [nativeControls, frameStyles];

  @property() name = '';
  @property() tagline = '';
  @property({ reflect: true }) size: PanelSize = 'normal';
  /** Leaves out undo, A/B, the held peaks and Match level, as a compact panel's first page does. */
  @property({ type: Boolean, reflect: true }) brief = false;
  @property({ attribute: false }) presetNames: readonly string[] = [];
  /** Each preset's heading, if it has one. */
  @property({ attribute: false }) presetGroups: readonly (string | undefined)[] = [];
  /** −1 when the settings come from no preset. */
  @property({ type: Number }) presetIndex = -1;
  @property({ type: Boolean }) presetChanged = false;
  /** The name of a preset that the settings came from, and that is not in the list. */
  @property() missingPreset: string | undefined;
  @property({ type: Boolean }) showsTools = false;
  @property({ type: Boolean }) showsSizes = false;
  @property({ type: Boolean }) canUndo = false;
  @property({ type: Boolean }) canRedo = false;
  @property() side: 'A' | 'B' = 'A';
  @property({ type: Boolean }) bypassed = false;
  @property({ type: Boolean }) canMatch = false;
  @property({ type: Boolean }) hasMore = false;
  @property({ type: Boolean }) showsMore = false;
  /** One of the controls behind More is off its default. */
  @property({ type: Boolean }) marksMore = false;
  @property({ attribute: false }) message: Message | undefined;
  private meters: Meter[] = [];

  /** The header's button for an action. */
  buttonFor(action: FrameAction): HTMLElement {
    return this.renderRoot.querySelector(`[data-action=${action}]`) as HTMLElement;
  }

  /** Centres an element of the body. Unlike `scrollIntoView`, it never scrolls the host's page. */
  scrollBodyTo(element: Element): void {
    const view = this.renderRoot.querySelector('.view') as HTMLElement;
    const [target, shown] = [element, view].map((each) => {
      const { top, height } = each.getBoundingClientRect();
      return top + height / 2;
    });
    view.scrollTop += (target - shown) / scaleOf(view);
  }

  showPeaks(input: readonly number[], output: readonly number[]): void {
    this.meters[0]?.showPeaks(input);
    this.meters[1]?.showPeaks(output);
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
          <span class="name">${this.name}</span>
          <div class="about">
            <div class="maker">OUTBOARD</div>
            <div>${this.tagline}</div>
          </div>
        </div>
        <div class="cluster presets">
          <div class="cluster stepper">
            ${this.button('previous', 'Previous preset', icon('previous'))}
            ${this.renderPresetMenu()} ${this.button('next', 'Next preset', icon('next'))}
          </div>
          ${this.button('tools', 'Presets and tools', icon('menu'), { expanded: this.showsTools })}
          ${this.button('size', 'Panel size', icon('size'), { expanded: this.showsSizes })}
        </div>
        <div class="cluster history">
          ${this.button('undo', 'Undo', icon('undo'), { enabled: this.canUndo })}
          ${this.button('redo', 'Redo', icon('redo'), { enabled: this.canRedo })}
          ${this.button(
            'compare',
            `A/B, now on ${this.side}`,
            this.side === 'A' ? html`<b>A</b>/B` : html`A/<b>B</b>`,
          )}
        </div>
        <button
          class="bypass"
          role="switch"
          data-menu="bypass"
          data-tip="Passes the input through unchanged."
          aria-checked=${this.bypassed}
          @click=${() => this.emit('bypass-change', Number(!this.bypassed))}
        >
          ${icon('power')}Bypass
        </button>
      </div>
      <slot name="tools"></slot>
      <div class="view"><slot class="body ${this.bypassed ? 'bypassed' : ''}"></slot></div>
      ${this.renderFoot()}
    `;
  }

  private renderPresetMenu(): TemplateResult {
    const { presetNames, presetGroups } = this;
    const origin = this.presetChanged
      ? (presetNames[this.presetIndex] ?? this.missingPreset)
      : this.missingPreset;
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
    return html`<select
      aria-label="Preset"
      data-tip="Chooses a preset. A star marks one that you have changed."
      @change=${choose}
    >
      <option disabled hidden>${origin ? `* ${origin}` : 'Custom'}</option>
      ${guard([presetNames, presetGroups], groups)}
    </select>`;
  }

  /** Both live regions are always present, because screen readers miss one that is added with its text. */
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
        ${message?.progress === undefined ? nothing : renderProgress(message.progress)}
      </div>
      <slot name="foot"></slot>
      <button
        ?hidden=${!message && (!this.canMatch || this.brief)}
        ?data-listens=${!message}
        data-tip=${message ? nothing : 'Listens, then makes the output as loud as the input.'}
        @click=${act(message ? 'dismiss' : 'match')}
      >
        ${message ? (message.dismissal ?? 'OK') : 'Match level'}
      </button>
      <button
        class="more"
        ?hidden=${!this.hasMore}
        aria-label="More controls${marksMore ? ', some of them changed' : ''}"
        data-tip=${this.size === 'compact' ? 'Shows every control.' : 'Shows the other controls. A dot means that some are changed.'}
        aria-expanded=${showsMore}
        @click=${act('more')}
      >
        More<i ?hidden=${!marksMore}></i>
      </button>
    </div>`;
  }

  /** A button with nothing to do is not disabled natively, because it would then lose the focus. */
  private button(
    action: FrameAction,
    label: string,
    content: TemplateResult,
    { enabled = true, expanded }: { enabled?: boolean; expanded?: boolean } = {},
  ): TemplateResult {
    return html`<button
      class="quiet"
      data-action=${action}
      data-tip=${TIPS[action] ?? label}
      aria-label=${label}
      aria-disabled=${!enabled}
      aria-expanded=${expanded ?? nothing}
      aria-haspopup=${action === 'size' ? 'menu' : nothing}
      @click=${() => enabled && this.emit('frame-action', action)}
    >
      ${content}
    </button>`;
  }

  private emit(type: string, detail: number | FrameAction): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }
}

function renderProgress(progress: number): TemplateResult {
  const percent = Math.round(100 * progress);
  return html`<div
    role="progressbar"
    aria-label="Progress"
    aria-valuenow=${percent}
    .style="--done: ${percent}%"
  ></div>`;
}

defineElement('ob-frame', PanelFrame);
