import { css, type CSSResultGroup, html, LitElement, type TemplateResult } from 'lit';
import { property, query, state } from 'lit/decorators.js';
import { defineElement } from '../define-element.ts';
import { nativeControls } from '../theme.ts';

export type ToolRequest =
  | { readonly tool: 'save' | 'rename'; readonly name: string }
  | { readonly tool: 'import'; readonly file: File }
  | { readonly tool: 'delete' | 'export' | 'export-all' | 'copy' | 'lock' | 'learn' | 'close' };

/**
 * What a panel needs now and then: the user's presets, copying between A and B, locks and MIDI learn.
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
    `,
  ];

  /** The names of the user's presets. */
  @property({ attribute: false }) names: readonly string[] = [];
  /** The one of them that the settings come from, if any. */
  @property() current = '';
  @property() side: 'A' | 'B' = 'A';
  @property({ type: Number }) maxNameLength = 60;
  @state() private typed: string | undefined;
  @query('[type=file]') private chooser!: HTMLInputElement;

  protected override firstUpdated(): void {
    this.renderRoot.querySelector<HTMLElement>('[role=dialog]')?.focus({ preventScroll: true });
  }

  protected override render(): TemplateResult {
    const { names, current, side } = this;
    const name = (this.typed ?? current).trim();
    const tool = (text: string, request: ToolRequest, enabled = true): TemplateResult =>
      html`<button ?disabled=${!enabled} @click=${() => this.request(request)}>${text}</button>`;
    const onKey = (event: KeyboardEvent): void => {
      const isInField = event.target instanceof HTMLInputElement && !event.isComposing;
      if (event.key === 'Escape') this.request({ tool: 'close' });
      else if (event.key === 'Enter' && isInField && name) this.request({ tool: 'save', name });
      else return;
      // The focus moves to a button, which the same key would otherwise press.
      event.preventDefault();
    };
    return html`<div role="dialog" aria-label="Presets and tools" tabindex="-1" @keydown=${onKey}>
      <b>Your presets</b>
      <div class="line">
        <input
          aria-label="Preset name"
          placeholder="A name for these settings"
          autocomplete="off"
          maxlength=${this.maxNameLength}
          .value=${current}
          @input=${({ target }: Event) => (this.typed = (target as HTMLInputElement).value)}
        />
      </div>
      <div class="line">
        ${tool(names.includes(name) ? 'Replace' : 'Save', { tool: 'save', name }, name !== '')}
        ${tool('Rename', { tool: 'rename', name }, !!current && !!name && name !== current)}
        ${tool('Delete', { tool: 'delete' }, !!current)}
      </div>
      <div class="line">
        <button @click=${() => this.chooser.click()}>Import…</button>
        ${tool('Export', { tool: 'export' })}
        ${tool('Export all', { tool: 'export-all' }, names.length > 0)}
      </div>
      <b>Compare</b>
      <div class="line">
        ${tool(side === 'A' ? 'Copy A to B' : 'Copy B to A', { tool: 'copy' })}
      </div>
      <b>Controls</b>
      <div class="line">
        ${tool('Lock…', { tool: 'lock' })} ${tool('MIDI learn…', { tool: 'learn' })}
      </div>
      <input type="file" hidden @change=${this.importChosen} />
    </div>`;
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
