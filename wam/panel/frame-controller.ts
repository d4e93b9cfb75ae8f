import { html, type ReactiveControllerHost, type TemplateResult } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import '../../gui/panel/frame.ts';
import type { FrameAction, Message, PanelFrame } from '../../gui/panel/frame.ts';
import type { Editor } from './editor.ts';
import { MATCH_SECONDS, matchLevelTo } from './level-matching.ts';
import type { Activity } from './monitor.ts';
import { PassageRecorder } from './passage-recorder.ts';
import { ToolsController, type ToolsFrame } from './tools-controller.ts';

/** How long good news hides the meters. A fault stays until it is dismissed. */
const MESSAGE_MS = 5000;

/** Draws the frame around a panel's body, and does what its buttons and tools ask. */
export class FrameController implements ToolsFrame {
  readonly tools: ToolsController;
  showsMore = false;
  message: Message | undefined;
  private messageTimer: ReturnType<typeof setTimeout> | undefined;
  private recorder: PassageRecorder | undefined;
  private readonly frame = createRef<PanelFrame>();

  constructor(
    private readonly host: ReactiveControllerHost & HTMLElement,
    private readonly editor: Editor,
  ) {
    this.tools = new ToolsController(host, editor, this);
  }

  get picker(): ToolsController {
    return this.tools;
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
      .showsTools=${this.tools.isOpen}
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
      @pointerdown=${{ handleEvent: (event: Event) => this.tools.closeIfOutside(event), capture: true }}
      >${this.tools.render()}${body}</ob-frame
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
    this.tools.endMode();
    this.recorder?.cancel();
    this.recorder = undefined;
    this.show(undefined);
  }

  private act(action: FrameAction): void {
    const { editor } = this;
    const actions: Record<FrameAction, () => unknown> = {
      previous: () => editor.stepPreset(-1),
      next: () => editor.stepPreset(1),
      tools: () => this.tools.toggleSheet(),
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

  returnFocus(): void {
    const opener = this.frame.value?.renderRoot.querySelector<HTMLElement>('[data-action=tools]');
    opener?.focus({ preventScroll: true });
    // Only a keyboard user needs to be put back on the button.
    if (!opener?.matches(':focus-visible')) this.focusPanel();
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

  async report(work: () => string | Promise<string>): Promise<void> {
    try {
      this.show({ text: await work() });
      this.messageTimer = setTimeout(() => this.show(undefined), MESSAGE_MS);
    } catch (error) {
      this.show({ text: (error as Error).message, isFault: true });
    }
  }

  show(message: Message | undefined): void {
    clearTimeout(this.messageTimer);
    this.message = message;
    this.host.requestUpdate();
  }
}
