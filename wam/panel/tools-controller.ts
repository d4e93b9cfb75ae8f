import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { describePick, type Picking } from '../../gui/controls/control.ts';
import type { Message } from '../../gui/panel/frame.ts';
import '../../gui/panel/tools-sheet.ts';
import type { ToolRequest } from '../../gui/panel/tools-sheet.ts';
import { MAX_NAME_LENGTH } from '../presets/preset-file.ts';
import { controllerName, ControlPicker } from './control-picker.ts';
import type { Editor } from './editor.ts';
import * as presetTools from './preset-tools.ts';

/** What the tools need from the frame around them. */
export interface ToolsFrame {
  /** The message on show, if there is one. */
  readonly message: Message | undefined;
  /** Shows a message until it is dismissed or replaced. */
  show(message: Message | undefined): void;
  /** Shows the text that `work` returns for a few seconds, or its error until that is dismissed. */
  report(work: () => string | Promise<string>): Promise<void>;
  /** Hides the message and ends the task that it was about. It must call the tools' `endMode`. */
  dismiss(): void;
  /** Moves the focus out of the tools sheet, which is about to close. */
  returnFocus(): void;
}

/** A panel's tools: the sheet behind the menu button, the user's presets, locks and MIDI learn. */
export class ToolsController {
  isOpen = false;
  private readonly picker: ControlPicker;

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly editor: Editor,
    private readonly frame: ToolsFrame,
  ) {
    this.picker = new ControlPicker(editor.node, (text) => frame.show({ text, dismissal: 'Done' }));
  }

  /** The sheet and the buttons beside the message, for the frame's `tools` and `foot` slots. */
  render(): TemplateResult {
    return html`${this.isOpen ? this.renderSheet() : nothing}${this.renderBypassPick()}`;
  }

  toggleSheet(): void {
    this.isOpen = !this.isOpen;
    this.host.requestUpdate();
  }

  /** Closes the sheet, unless the press was on the sheet or on its button. */
  closeIfOutside(press: Event): void {
    const isPartOfTools = (each: EventTarget): boolean =>
      each instanceof Element && each.matches('[slot=tools], [data-action=tools]');
    if (this.isOpen && !press.composedPath().some(isPartOfTools)) this.closeSheet();
  }

  /** Leaves the lock or learn mode. */
  endMode(): void {
    this.picker.stop();
  }

  /** How the lock or learn mode covers a control. */
  pickingOf(id: string): Picking {
    return this.picker.pickingOf(id);
  }

  /** Handles a press on a control in the lock or learn mode. */
  pick(id: string): void {
    this.picker.pick(id);
  }

  /** Waits for a MIDI controller for one control. */
  learn(id: string): void {
    this.frame.dismiss();
    this.editor.forgetController(id);
    this.picker.start('learn');
    this.picker.pick(id);
  }

  /** Shows a control's learned controller, so that the user can change its kind. */
  showController(id: string): void {
    this.frame.show({ text: controllerName(this.editor.controllerOf(id)) });
  }

  private get userPresetName(): string {
    const { entry } = this.editor.presetStatus;
    return entry?.isUserPreset ? entry.name : '';
  }

  private renderSheet(): TemplateResult {
    return html`<ob-tools
      slot="tools"
      .names=${this.editor.presets.own.map(({ name }) => name)}
      .current=${this.userPresetName}
      .side=${this.editor.side}
      .maxNameLength=${MAX_NAME_LENGTH}
      @tool-request=${({ detail }: CustomEvent<ToolRequest>) => this.useTool(detail)}
    ></ob-tools>`;
  }

  /** Bypass is in the frame's header, where the learn mode does not cover it, so it gets a button. */
  private renderBypassPick(): TemplateResult | typeof nothing {
    const { picker, editor } = this;
    if (picker.mode !== 'learn') return nothing;
    const controller = controllerName(editor.controllerOf('bypass'));
    const { action, text, isOn } = describePick(picker.pickingOf('bypass'), false, controller);
    return html`<button
      slot="foot"
      aria-label="${action} Bypass: ${text}"
      aria-pressed=${isOn}
      @click=${() => picker.pick('bypass')}
    >
      Bypass: ${text}
    </button>`;
  }

  private useTool(request: ToolRequest): void {
    const { editor, userPresetName } = this;
    this.closeSheet();
    if (request.tool === 'close') return;
    this.frame.dismiss();
    if (request.tool === 'lock' || request.tool === 'learn') return this.picker.start(request.tool);
    void this.frame.report(() => {
      switch (request.tool) {
        case 'save':
          return presetTools.savePreset(editor, request.name);
        case 'rename':
          return presetTools.renamePreset(editor, userPresetName, request.name);
        case 'delete':
          return presetTools.deletePreset(editor, userPresetName);
        case 'import':
          return presetTools.importPresets(editor, request.file);
        case 'copy':
          editor.copyToOtherSide();
          return 'A and B are now the same.';
        default:
          return presetTools.exportPresets(editor, request.tool === 'export-all');
      }
    });
  }

  private closeSheet(): void {
    this.frame.returnFocus();
    this.isOpen = false;
    this.host.requestUpdate();
  }
}
