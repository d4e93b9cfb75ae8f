import { html, nothing, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import { describePick } from '../../gui/controls/control.ts';
import '../../gui/panel/frame.ts';
import type { FrameAction, Message, PanelFrame } from '../../gui/panel/frame.ts';
import '../../gui/panel/tools-sheet.ts';
import type { ToolRequest } from '../../gui/panel/tools-sheet.ts';
import { MAX_NAME_LENGTH } from '../presets/preset-file.ts';
import { controllerName, ControlPicker } from './control-picker.ts';
import type { Editor } from './editor.ts';
import { MATCH_SECONDS, matchLevelTo } from './level-matching.ts';
import type { Activity } from './monitor.ts';
import { PassageRecorder } from './passage-recorder.ts';
import * as presetTools from './preset-tools.ts';

/** How long good news hides the meters. A fault stays until it is dismissed. */
const MESSAGE_MS = 5000;

/** Draws the frame around a panel's body, and does what its buttons and tools ask. */
export class FrameController {
  readonly picker: ControlPicker;
  showsMore = false;
  private showsTools = false;
  private message: Message | undefined;
  private messageTimer: ReturnType<typeof setTimeout> | undefined;
  private recorder: PassageRecorder | undefined;
  private readonly frame = createRef<PanelFrame>();

  constructor(
    private readonly host: ReactiveControllerHost,
    private readonly editor: Editor,
  ) {
    this.picker = new ControlPicker(editor.node, (text) => this.show({ text, dismissal: 'Done' }));
  }

  /** `moreIds` are the controls behind More, if the panel has any. */
  render(body: TemplateResult, moreIds: readonly string[]): TemplateResult {
    const { editor } = this;
    const { name, tagline, accentColor, parameters, levelControl } = editor.node.definition;
    const { values, presets, presetStatus, history } = editor;
    const frame = html`<ob-frame
      ${ref(this.frame)}
      class="frame"
      .accentColor=${accentColor}
      .name=${name}
      .tagline=${tagline}
      .presetNames=${presets.names}
      .presetGroups=${presets.groups}
      .presetIndex=${presetStatus.index}
      .presetChanged=${presetStatus.isChanged}
      .showsTools=${this.showsTools}
      .canUndo=${history.canUndo}
      .canRedo=${history.canRedo}
      .side=${editor.side}
      .bypassed=${values.bypass === 1}
      .canMatch=${levelControl !== undefined}
      .hasMore=${moreIds.length > 0}
      .showsMore=${this.showsMore}
      .marksMore=${moreIds.some((id) => values[id] !== parameters[id].defaultValue)}
      .message=${this.message}
      @preset-change=${({ detail }: CustomEvent<number>) =>
        editor.choosePreset(presets.entries[detail])}
      @bypass-change=${({ detail }: CustomEvent<number>) => editor.set({ bypass: detail })}
      @frame-action=${({ detail }: CustomEvent<FrameAction>) => this.act(detail)}
      @pointerdown=${{ handleEvent: (event: Event) => this.closeToolsBeside(event), capture: true }}
      >${this.showsTools ? this.renderTools() : nothing}${body}${this.renderBypassPick()}</ob-frame
    >`;
    // On the frame itself, which has a shadow root, this index would hide every control from Tab.
    return html`<div class="rest" tabindex="-1">${frame}</div>`;
  }

  showActivity({ input, output }: Activity): void {
    this.frame.value?.showPeaks(input.peaks, output.peaks);
    this.recorder?.listen(input);
  }

  /** Gives the focus to the panel as a whole. */
  focusPanel(): void {
    this.frame.value?.parentElement?.focus({ preventScroll: true });
  }

  /** Ends whatever the message was about. */
  dismiss(): void {
    this.picker.stop();
    this.recorder?.cancel();
    this.recorder = undefined;
    this.show(undefined);
  }

  private get ownPresetName(): string {
    const { entry } = this.editor.presetStatus;
    return entry?.isUserPreset ? entry.name : '';
  }

  private renderTools(): TemplateResult {
    return html`<ob-tools
      slot="tools"
      .names=${this.editor.presets.own.map(({ name }) => name)}
      .current=${this.ownPresetName}
      .side=${this.editor.side}
      .maxNameLength=${MAX_NAME_LENGTH}
      @tool-request=${({ detail }: CustomEvent<ToolRequest>) => this.useTool(detail)}
    ></ob-tools>`;
  }

  /** Bypass is no control of the body, and a footswitch is made for it. */
  private renderBypassPick(): TemplateResult | typeof nothing {
    const { picker, editor } = this;
    if (picker.mode !== 'learn') return nothing;
    const controller = controllerName(editor.node.assignments.controllerOf('bypass'));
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

  private act(action: FrameAction): void {
    const { editor } = this;
    const actions: Record<FrameAction, () => unknown> = {
      previous: () => editor.stepPreset(-1),
      next: () => editor.stepPreset(1),
      tools: () => (this.showsTools = !this.showsTools),
      undo: () => editor.undo(),
      redo: () => editor.redo(),
      compare: () => editor.switchSides(),
      match: () => this.startMatching(),
      more: () => (this.showsMore = !this.showsMore),
      dismiss: () => this.dismiss(),
    };
    actions[action]();
    this.host.requestUpdate();
  }

  private useTool(request: ToolRequest): void {
    const { editor, ownPresetName } = this;
    this.closeTools();
    if (request.tool === 'close') return;
    this.dismiss();
    if (request.tool === 'lock' || request.tool === 'learn') return this.picker.start(request.tool);
    void this.report(() => {
      switch (request.tool) {
        case 'save':
          return presetTools.savePreset(editor, request.name);
        case 'rename':
          return presetTools.renamePreset(editor, ownPresetName, request.name);
        case 'delete':
          return presetTools.deletePreset(editor, ownPresetName);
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

  private closeTools(): void {
    const opener = this.frame.value?.renderRoot.querySelector<HTMLElement>('[data-action=tools]');
    opener?.focus({ preventScroll: true });
    // Only a keyboard user needs to be put back on the button.
    if (!opener?.matches(':focus-visible')) this.focusPanel();
    this.showsTools = false;
    this.host.requestUpdate();
  }

  private closeToolsBeside(event: Event): void {
    const isPartOfTools = (each: EventTarget): boolean =>
      each instanceof Element && each.matches('[slot=tools], [data-action=tools]');
    if (this.showsTools && !event.composedPath().some(isPartOfTools)) this.closeTools();
  }

  private startMatching(): void {
    const { editor } = this;
    const frames = Math.round(MATCH_SECONDS * editor.node.context.sampleRate);
    this.recorder = new PassageRecorder(frames, (passage) => {
      this.recorder = undefined;
      void this.report(() => matchLevelTo(editor, passage));
    });
    this.show({ text: `Listening to ${MATCH_SECONDS} seconds of the input…`, dismissal: 'Cancel' });
  }

  private async report(work: () => string | Promise<string>): Promise<void> {
    try {
      this.show({ text: await work() });
      this.messageTimer = setTimeout(() => this.show(undefined), MESSAGE_MS);
    } catch (error) {
      this.show({ text: (error as Error).message, isFault: true });
    }
  }

  private show(message: Message | undefined): void {
    clearTimeout(this.messageTimer);
    this.message = message;
    this.host.requestUpdate();
  }
}
