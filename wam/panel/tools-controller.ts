import {
  html,
  nothing,
  type ReactiveController,
  type ReactiveControllerHost,
  type TemplateResult,
} from 'lit';
import { live } from 'lit/directives/live.js';
import { describePick, type Picking } from '../../gui/controls/control.ts';
import type { Message } from '../../gui/panel/frame.ts';
import type { MenuItem } from '../../gui/panel/menu.ts';
import '../../gui/panel/tools-sheet.ts';
import type { ToolRequest } from '../../gui/panel/tools-sheet.ts';
import type { ValuesById } from '../parameter-data.ts';
import { MAX_NAME_LENGTH, normalizeName } from '../presets/preset-file.ts';
import { controllerName, ControlPicker } from './control-picker.ts';
import type { Editor } from './editor.ts';
import * as presetTools from './preset-tools.ts';

/** What the tools need from the frame around them. */
export interface ToolsFrame {
  /** The message being shown, if there is one. */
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

/** A message with a button beside it. The button shows for as long as the message does. */
interface Offer {
  readonly text: string;
  readonly label: string;
  readonly isAboutLocks?: boolean;
  run(): void;
}

/** A panel's tools: the sheet behind the menu button, the user's presets, locks and MIDI learn. */
export class ToolsController implements ReactiveController {
  isOpen = false;
  private readonly picker: ControlPicker;
  private offer: Offer | undefined;

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly editor: Editor,
    private readonly frame: ToolsFrame,
  ) {
    this.picker = new ControlPicker(editor, (text) => frame.show({ text, dismissal: 'Done' }));
    host.addController(this);
  }

  hostConnected(): void {
    this.editor.addEventListener('preset-load', this.reportHeldBack);
  }

  hostDisconnected(): void {
    this.editor.removeEventListener('preset-load', this.reportHeldBack);
  }

  /** The sheet and the controls beside the message, for the frame's `tools` and `foot` slots. */
  render(): TemplateResult {
    const sheet = this.isOpen ? this.renderSheet() : nothing;
    return html`${sheet}${this.renderKindMenu()}${this.renderBypassPick()}${this.renderOffer()}`;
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
    this.picker.learn(id);
  }

  /** The item for a control's menu that changes the kind of its controller, if it has a controller. */
  menuItems(id: string): MenuItem[] {
    const items = this.picker.kindOptions(id).map((option) => ({ ...option, isChoice: true }));
    const current = items.find(({ checked }) => checked);
    const label = 'Kind of controller';
    return current ? [{ label, detail: current.label, submenu: { title: label, items } }] : [];
  }

  private get userPresetName(): string {
    const { entry } = this.editor.presetStatus;
    return entry?.isUserPreset ? entry.name : '';
  }

  private get shownOffer(): Offer | undefined {
    return this.offer?.text === this.frame.message?.text ? this.offer : undefined;
  }

  private renderSheet(): TemplateResult {
    const { editor } = this;
    const { all, deleted } = editor.node.userPresets;
    return html`<ob-tools
      slot="tools"
      .names=${all.map(({ name }) => name)}
      .deletedNames=${deleted.map(({ name }) => name)}
      .current=${this.userPresetName}
      .side=${editor.side}
      .programChange=${editor.programChange}
      .maxNameLength=${MAX_NAME_LENGTH}
      .normalizeName=${normalizeName}
      @tool-request=${({ detail }: CustomEvent<ToolRequest>) => this.useTool(detail)}
    ></ob-tools>`;
  }

  /** Shows the guess for the controller that has just been learned, and lets the user change it. */
  private renderKindMenu(): TemplateResult | typeof nothing {
    const { learningId } = this.picker;
    const options = learningId ? this.picker.kindOptions(learningId) : [];
    if (options.length === 0) return nothing;
    return html`<select
      slot="foot"
      aria-label="Kind of controller"
      @change=${({ target }: Event) => options[(target as HTMLSelectElement).selectedIndex].run()}
    >
      ${options.map(({ label, checked }) => html`<option .selected=${live(checked)}>${label}</option>`)}
    </select>`;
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

  private renderOffer(): TemplateResult | typeof nothing {
    const offer = this.shownOffer;
    if (!offer) return nothing;
    const accept = (): void => {
      this.frame.returnFocus();
      this.frame.dismiss();
      offer.run();
    };
    return html`<button slot="foot" @click=${accept}>${offer.label}</button>`;
  }

  private useTool(request: ToolRequest): void {
    const { editor, userPresetName } = this;
    if (request.tool === 'program-change') return editor.setProgramChange(request.channel);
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
          return this.deletePreset(userPresetName);
        case 'restore':
          return presetTools.restorePreset(editor, editor.node.userPresets.deleted[request.index]);
        case 'import':
          return this.importPresets(request.file);
        case 'copy':
          editor.copyToOtherSide();
          return 'A and B are now the same.';
        default:
          return presetTools.exportPresets(editor, request.tool === 'export-all');
      }
    });
  }

  private deletePreset(name: string): string {
    const { editor, frame } = this;
    const text = presetTools.deletePreset(editor, name);
    const [preset] = editor.node.userPresets.deleted;
    const run = (): void => void frame.report(() => presetTools.restorePreset(editor, preset));
    this.offer = { text, label: 'Bring back', run };
    return text;
  }

  /** Importing one preset also loads it, and the message about that must not hide one about locks. */
  private async importPresets(file: File): Promise<string> {
    this.offer = undefined as Offer | undefined;
    const text = await presetTools.importPresets(this.editor, file);
    if (!this.offer) return text;
    this.offer = { ...this.offer, text: `${text} ${this.offer.text}` };
    return this.offer.text;
  }

  private readonly reportHeldBack = (event: Event): void => {
    const { editor, frame, picker } = this;
    const held = (event as CustomEvent<ValuesById>).detail;
    const ids = Object.keys(held);
    if (ids.length === 0) return this.shownOffer?.isAboutLocks ? frame.dismiss() : undefined;
    const text = presetTools.describeHeldBack(editor, held);
    // The lock and learn modes need their Done button, so they keep it beside this text.
    if (picker.mode || picker.learningId) return frame.show({ text, dismissal: 'Done' });
    frame.dismiss();
    const run = (): void => editor.unlockAndLoad(held);
    this.offer = { text, label: 'Unlock', isAboutLocks: true, run };
    void frame.report(() => text);
  };

  private closeSheet(): void {
    this.frame.returnFocus();
    this.isOpen = false;
    this.host.requestUpdate();
  }
}
