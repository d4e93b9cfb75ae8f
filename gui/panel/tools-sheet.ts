import { css, type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { property, query, state } from 'lit/decorators.js';
import { live } from 'lit/directives/live.js';
import { defineElement } from '../define-element.ts';
import { nativeControls } from '../theme.ts';

/** The MIDI channel on which program change chooses a preset. Undefined means off. */
type ProgramChannel = number | 'any' | undefined;

export type ToolRequest =
  | { readonly tool: 'save' | 'rename'; readonly name: string }
  | { readonly tool: 'import'; readonly file: File }
  /** `index` is the preset's place in `deletedNames`. */
  | { readonly tool: 'restore'; readonly index: number }
  | { readonly tool: 'program-change'; readonly channel: ProgramChannel }
  | { readonly tool: 'delete' | 'export' | 'export-all' | 'copy' | 'lock' | 'learn' | 'close' };

const PROGRAM_CHANNELS: readonly ProgramChannel[] = [
  undefined,
  'any',
  ...Array.from({ length: 16 }, (_, index) => index + 1),
];

const channelName = (channel: ProgramChannel): string =>
  typeof channel === 'number' ? `Channel ${channel}` : channel ? 'Any channel' : 'Off';

/**
 * The less used tools of a panel: the user's presets, copying between A and B, locks and MIDI.
 *
 * @fires tool-request - `detail` is a `ToolRequest`.
 */
class ToolsSheet extends LitElement {
  static override styles: CSSResultGroup = [
    nativeControls,
    css`
      :host {
        position: relative;
        z-index: 3;
      }
      [role='dialog'] {
        position: absolute;
        top: 4px;
        left: max(6px, 50% - 150px);
        display: grid;
        grid-template-columns: minmax(0, 1fr);
        gap: 6px;
        width: min(330px, 100% - 12px);
        padding: 10px;
        border: 1px solid var(--line);
        border-radius: 8px;
        background: var(--face);
        box-shadow: 0 8px 32px #000;
        outline: none;
      }
      .line {
        display: flex;
        gap: 6px;
      }
      .line > * {
        flex: auto;
        min-width: 0;
        min-height: 30px;
        padding: 0 6px;
        white-space: nowrap;
      }
      .line > span {
        flex: 1 0 auto;
        align-content: center;
        padding: 0;
      }
      .line > .fixed,
      [role='alertdialog'] > button {
        flex: none;
      }
      input {
        width: 100%;
        border: 1px solid var(--line);
        border-radius: 5px;
        background: var(--well);
      }
      b {
        color: var(--accent);
        font-size: 10px;
        letter-spacing: 0.1em;
        text-transform: uppercase;
      }
      .line + b {
        margin-top: 6px;
      }
      @container (width < 320px) {
        .line {
          gap: 4px;
        }
        .line > :not(input) {
          padding-inline: 4px;
          font-size: 11px;
        }
        .line > span:first-child {
          padding: 0;
        }
      }
    `,
  ];

  /** The names of the user's presets. */
  @property({ attribute: false }) names: readonly string[] = [];
  /** The names of the presets that can be brought back, newest first. */
  @property({ attribute: false }) deletedNames: readonly string[] = [];
  /** The user preset that the settings come from, if any. */
  @property() current = '';
  @property() side: 'A' | 'B' = 'A';
  @property({ attribute: false }) programChange: ProgramChannel;
  @property({ type: Number }) maxNameLength = 60;
  /** Turns typed text into the name that it would be saved under. */
  @property({ attribute: false }) normalizeName = (text: string): string => text.trim();
  @state() private typed: string | undefined;
  /** The sheet is asking whether to save over an existing preset. */
  @state() private isConfirming = false;
  @query('[type=file]') private chooser!: HTMLInputElement;
  @query('[aria-label="Deleted presets"]') private deletedMenu!: HTMLSelectElement;

  private get name(): string {
    return this.normalizeName(this.typed ?? this.current);
  }

  protected override firstUpdated(): void {
    this.focusOn('[role=dialog]');
  }

  protected override render(): TemplateResult {
    const { names, side } = this;
    return html`<div
      role="dialog"
      aria-label="Presets and tools"
      tabindex="-1"
      @keydown=${this.handleKey}
    >
      <b>Your presets</b>
      <div class="line">
        <input
          aria-label="Preset name"
          placeholder="A name for these settings"
          autocomplete="off"
          maxlength=${this.maxNameLength}
          .value=${this.current}
          @input=${this.readName}
        />
      </div>
      ${this.isConfirming ? this.renderQuestion() : this.renderNameTools()}
      <div class="line">
        <button @click=${() => this.chooser.click()}>Import…</button>
        ${this.button('Export', { tool: 'export' })}
        ${this.button('Export all', { tool: 'export-all' }, names.length > 0)}
      </div>
      ${this.deletedNames.length > 0 ? this.renderDeleted() : nothing} ${this.renderProgramChange()}
      <b>Controls</b>
      <div class="line">
        ${this.button(side === 'A' ? 'Copy A to B' : 'Copy B to A', { tool: 'copy' })}
        ${this.button('Lock…', { tool: 'lock' })} ${this.button('MIDI learn…', { tool: 'learn' })}
      </div>
      <input type="file" hidden @change=${this.importChosen} />
    </div>`;
  }

  private renderNameTools(): TemplateResult {
    const { name, current } = this;
    return html`<div class="line">
      <button ?disabled=${!name} @click=${this.save}>Save</button>
      ${this.button('Rename', { tool: 'rename', name }, !!current && !!name && name !== current)}
      ${this.button('Delete', { tool: 'delete' }, !!current)}
    </div>`;
  }

  private renderQuestion(): TemplateResult {
    const { name } = this;
    return html`<div class="line" role="alertdialog" aria-label="Save over “${name}”?">
      <span>Save over it?</span>
      ${this.button('Replace', { tool: 'save', name })}
      <button id="cancel" @click=${this.cancelReplacing}>Cancel</button>
    </div>`;
  }

  private renderDeleted(): TemplateResult {
    const restore = (): void =>
      this.request({ tool: 'restore', index: this.deletedMenu.selectedIndex });
    return html`<div class="line">
      <span>Deleted</span>
      <select aria-label="Deleted presets">
        ${this.deletedNames.map((name) => html`<option>${name}</option>`)}
      </select>
      <button class="fixed" @click=${restore}>Bring back</button>
    </div>`;
  }

  private renderProgramChange(): TemplateResult {
    const choose = ({ target }: Event): void => {
      const channel = PROGRAM_CHANNELS[(target as HTMLSelectElement).selectedIndex];
      this.request({ tool: 'program-change', channel });
    };
    const option = (channel: ProgramChannel): TemplateResult =>
      html`<option .selected=${live(channel === this.programChange)}>
        ${channelName(channel)}
      </option>`;
    return html`<label class="line">
      <span>Program change</span>
      <select aria-label="Program change" @change=${choose}>
        ${PROGRAM_CHANNELS.map(option)}
      </select>
    </label>`;
  }

  private button(text: string, request: ToolRequest, enabled = true): TemplateResult {
    return html`<button ?disabled=${!enabled} @click=${() => this.request(request)}>
      ${text}
    </button>`;
  }

  private handleKey(event: KeyboardEvent): void {
    const isInField = event.target instanceof HTMLInputElement && !event.isComposing;
    if (event.key === 'Escape' && this.isConfirming) this.cancelReplacing();
    else if (event.key === 'Escape') this.request({ tool: 'close' });
    else if (event.key === 'Enter' && isInField && this.name) void this.save();
    else return;
    // The focus moves to a button, and this same key press must not activate it.
    event.preventDefault();
  }

  private readName({ target }: Event): void {
    this.typed = (target as HTMLInputElement).value;
    this.isConfirming = false;
  }

  private async save(): Promise<void> {
    const { name } = this;
    if (!this.names.includes(name)) return this.request({ tool: 'save', name });
    this.isConfirming = true;
    await this.updateComplete;
    // A second Enter, or a held one, must not replace the preset.
    this.focusOn('#cancel');
  }

  private cancelReplacing(): void {
    this.isConfirming = false;
    this.focusOn('input');
  }

  private focusOn(selector: string): void {
    this.renderRoot.querySelector<HTMLElement>(selector)?.focus({ preventScroll: true });
  }

  private importChosen(): void {
    const [file] = this.chooser.files ?? [];
    if (file) this.request({ tool: 'import', file });
  }

  private request(detail: ToolRequest): void {
    this.dispatchEvent(new CustomEvent('tool-request', { detail }));
  }
}

defineElement('ob-tools', ToolsSheet);
