import { aboutFile, FileError } from '../../gui/files/file-error.ts';
import type { SpaceMatch } from '../../shared-dsp/src/space/match.ts';
import { ImpulseResponseError } from '../../shared-dsp/src/space/response-input.ts';
import type { Editor } from '../panel/editor.ts';
import type { PanelMessage } from '../panel/frame-controller.ts';
import { matchedSpaceOf } from '../matched-space.ts';
import { matchFile } from './match-file.ts';

/** Each change of the message renders the panel, so the bar moves in this many steps. */
const PROGRESS_STEPS = 20;

/** Runs Match for a panel, one file at a time, and reports in the panel's footer. */
export class MatchController {
  private running: AbortController | undefined;

  constructor(
    private readonly editor: Editor,
    private readonly showMessage: (message: PanelMessage) => void,
  ) {}

  /** Cancels a match that is still running. A refused or cancelled match changes nothing. */
  async match(file: File): Promise<void> {
    this.running?.abort();
    const running = (this.running = new AbortController());
    const { signal } = running;
    let shownProgress = -1;
    const showProgress = (share: number): void => {
      const progress = Math.floor(share * PROGRESS_STEPS) / PROGRESS_STEPS;
      if (progress === shownProgress || signal.aborted) return;
      shownProgress = progress;
      const text = `Matching “${file.name}”…`;
      this.showMessage({ text, progress, onCancel: () => running.abort() });
    };
    showProgress(0);
    try {
      const match = await matchFile(file, signal, showProgress);
      if (!signal.aborted) this.apply(file.name, match);
    } catch (error) {
      const cause = error instanceof ImpulseResponseError ? new FileError(error.problem) : error;
      if (!signal.aborted)
        this.showMessage({ text: aboutFile(file.name, cause).message, isFault: true });
    }
  }

  private apply(fileName: string, { settings, decays, summary, isClose }: SpaceMatch): void {
    const { editor } = this;
    const { parameters } = editor.node.definition;
    const matchedSpace = matchedSpaceOf(fileName, decays);
    // Locked values are left out here, or the frame's note about them would replace the fit's errors.
    const changes = Object.entries(settings).filter(([id, value]) => value !== editor.values[id]);
    const held = changes.flatMap(([id]) => (editor.isLocked(id) ? [parameters[id].label] : []));
    const unlocked = Object.entries(settings).filter(([id]) => !editor.isLocked(id));
    editor.loadValues(Object.fromEntries(unlocked), { matchedSpace });
    const locks = held.length > 0 ? ` Locked, and so not matched: ${held.join(', ')}.` : '';
    this.showMessage({ text: summary + locks, isFault: !isClose || held.length > 0 });
  }
}
