import { html, type ReactiveElement, type TemplateResult } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import { focusedIn } from '../../gui/dom-tree.ts';
import '../../gui/panel/frame.ts';
import type { FrameAction, Message, PanelFrame } from '../../gui/panel/frame.ts';
import { PANEL_SIZES, type PanelSize } from '../../gui/panel/panel-size.ts';
import { PopUps } from '../../gui/panel/pop-ups.ts';
import type { Editor } from './editor.ts';
import { MATCH_SECONDS, matchLevelTo } from './level-matching.ts';
import type { Activity } from './monitor.ts';
import { PassageRecorder } from './passage-recorder.ts';
import { ToolsController, type ToolsFrame } from './tools-controller.ts';

/** How long a report of success hides the meters. An error stays until it is dismissed. */
const MESSAGE_MS = 5000;
/** A longer report stays for as long as it takes to read. */
const READING_MS_PER_CHARACTER = 70;
const SIZE_LABELS = { compact: 'Compact', normal: 'Normal', large: 'Large' };

/** A message from an effect's face. With `onCancel`, it is about a task that is still running. */
export interface PanelMessage extends Omit<Message, 'dismissal'> {
  /** Called if the user presses Cancel or Escape, starts another task, or closes the panel. */
  onCancel?(): void;
}

interface FrameOptions {
  readonly size: PanelSize;
  readonly layout: PanelSize;
  readonly hasMore: boolean;
  readonly marksMore: boolean;
}

/** Draws the frame around a panel's body, and does what the frame's buttons ask. */
export class FrameController implements ToolsFrame {
  readonly tools: ToolsController;
  readonly popUps: PopUps;
  message: Message | undefined;
  /** The size at which More was pressed. A panel at another size starts on its first page. */
  private sizeShowingMore: PanelSize | undefined;
  private messageTimer: ReturnType<typeof setTimeout> | undefined;
  private cancelFaceTask: (() => void) | undefined;
  private recorder: PassageRecorder | undefined;
  private readonly frame = createRef<PanelFrame>();

  constructor(
    private readonly host: ReactiveElement,
    private readonly editor: Editor,
  ) {
    this.tools = new ToolsController(host, editor, this);
    this.popUps = new PopUps(host, () => this.focusPanel());
  }

  get showsMore(): boolean {
    return this.sizeShowingMore === this.editor.panelSize;
  }

  /** Changes whenever an edit changes what the header shows. */
  get status(): string {
    const { presetStatus, history, side } = this.editor;
    return [
      presetStatus.index,
      presetStatus.isChanged,
      history.canUndo,
      history.canRedo,
      side,
    ].join();
  }

  render(body: TemplateResult, { size, layout, hasMore, marksMore }: FrameOptions): TemplateResult {
    const { editor } = this;
    const { name, tagline, accentColor, levelControl } = editor.node.definition;
    const { values, presets, presetStatus, history } = editor;
    if (!this.showsMore) this.sizeShowingMore = undefined;
    const frame = html`<ob-frame
      ${ref(this.frame)}
      class="frame"
      size=${size}
      ?brief=${layout === 'compact'}
      .name=${name}
      .tagline=${tagline}
      .presetNames=${presets.names}
      .presetGroups=${presets.groups}
      .presetIndex=${presetStatus.index}
      .presetChanged=${presetStatus.isChanged}
      .missingPreset=${presetStatus.entry ? undefined : presetStatus.name}
      .showsTools=${this.tools.isOpen}
      .showsSizes=${this.showsSizes}
      .canUndo=${history.canUndo}
      .canRedo=${history.canRedo}
      .side=${editor.side}
      .bypassed=${values.bypass === 1}
      .canMatch=${levelControl !== undefined}
      .hasMore=${hasMore}
      .showsMore=${this.showsMore}
      .marksMore=${marksMore}
      .message=${this.message}
      @preset-change=${({ detail }: CustomEvent<number>) =>
        editor.choosePreset(presets.entries[detail])}
      @bypass-change=${({ detail }: CustomEvent<number>) => editor.set({ bypass: detail })}
      @frame-action=${({ detail }: CustomEvent<FrameAction>) => this.act(detail)}
      @pointerdown=${{ handleEvent: (event: Event) => this.tools.closeIfOutside(event), capture: true }}
      >${this.tools.render()}${body}</ob-frame
    >`;
    // On the frame itself, which has a shadow root, this tabindex would hide every control from Tab.
    return html`<div class="surface ${layout}" tabindex="-1" .style="--accent: ${accentColor}">
      ${frame}${this.popUps.render()}
    </div>`;
  }

  showActivity({ input, output }: Activity): void {
    this.frame.value?.showPeaks(input.peaks, output.peaks);
    this.recorder?.listen(input);
  }

  scrollTo(control: Element): void {
    this.frame.value?.scrollBodyTo(control);
  }

  /** Gives the focus to the panel as a whole. */
  focusPanel(): void {
    this.frame.value?.parentElement?.focus({ preventScroll: true });
  }

  /** Hides the message, and ends the task or the mode that it was about. */
  dismiss(): void {
    this.tools.endMode();
    this.recorder?.cancel();
    this.recorder = undefined;
    const { cancelFaceTask } = this;
    this.cancelFaceTask = undefined;
    this.show(undefined);
    cancelFaceTask?.();
  }

  /** Dismisses the message. Returns false if there is none. */
  escape(): boolean {
    if (!this.message) return false;
    this.dismiss();
    // The focus may be on a button that is about to be removed.
    if (!focusedIn(this.host.renderRoot as ShadowRoot)?.matches('[role=slider]')) this.focusPanel();
    return true;
  }

  /** Shows or clears a message from the face, and ends any task or mode that the frame started. */
  showForFace(message: PanelMessage | undefined): void {
    // This call comes from the face's own task, so `dismiss` must not cancel that one.
    this.cancelFaceTask = undefined;
    this.dismiss();
    if (!message) return;
    const { onCancel, isFault, progress } = message;
    this.cancelFaceTask = onCancel;
    if (onCancel) this.show({ ...message, dismissal: 'Cancel' });
    else if (isFault || progress !== undefined) this.show(message);
    else this.showBriefly(message.text);
  }

  private get showsSizes(): boolean {
    return this.popUps.anchor?.matches('[data-action=size]') ?? false;
  }

  private toggleSizeMenu(): void {
    const { editor, popUps } = this;
    if (this.showsSizes) return popUps.closeMenu();
    const items = Object.entries(PANEL_SIZES).map(([name, { width, height }]) => ({
      label: SIZE_LABELS[name as PanelSize],
      detail: `${width} × ${height}`,
      isChoice: true,
      checked: name === editor.panelSize,
      run: () => editor.setPanelSize(name as PanelSize),
    }));
    popUps.openMenu({ title: 'Panel size', items }, this.frame.value!.buttonFor('size'));
  }

  private showBriefly(text: string): void {
    this.show({ text });
    const shownMs = Math.max(MESSAGE_MS, READING_MS_PER_CHARACTER * text.length);
    this.messageTimer = setTimeout(() => this.show(undefined), shownMs);
  }

  private act(action: FrameAction): void {
    const { editor } = this;
    const actions: Record<FrameAction, () => unknown> = {
      previous: () => editor.stepPreset(-1),
      next: () => editor.stepPreset(1),
      tools: () => this.tools.toggleSheet(),
      size: () => this.toggleSizeMenu(),
      undo: () => editor.undo(),
      redo: () => editor.redo(),
      compare: () => editor.switchSides(),
      match: () => this.startMatching(),
      more: () => (this.sizeShowingMore = this.showsMore ? undefined : editor.panelSize),
      dismiss: () => this.dismiss(),
    };
    actions[action]();
    this.host.requestUpdate();
  }

  returnFocus(): void {
    const opener = this.frame.value?.buttonFor('tools');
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

  /** Runs a task, and shows the sentence that it returns or the error that it throws. */
  async report(work: () => string | Promise<string>): Promise<void> {
    try {
      this.showBriefly(await work());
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
