import { isSameWork, type RackDocument } from './rack-document.ts';

export interface HistoryStep {
  /** The edit that led to the document, in words that follow "Undo", such as "removing Plate". */
  readonly label: string;
  readonly document: RackDocument;
}

/** A history as a plain value, oldest step first. The steps after `index` have been undone. */
export interface Timeline {
  readonly steps: readonly HistoryStep[];
  readonly index: number;
}

/** −1 is undo, and 1 is redo. */
export type HistoryDirection = -1 | 1;

const MAX_UNDO_STEPS = 500;

export const timelineOf = (document: RackDocument): Timeline => ({
  steps: [{ label: '', document }],
  index: 0,
});

export const presentOf = ({ steps, index }: Timeline): RackDocument => steps[index].document;

/** Adds a step after the present one, and drops the steps that were undone. */
export function withStep(timeline: Timeline, step: HistoryStep): Timeline {
  const steps = [...timeline.steps.slice(0, timeline.index + 1), step].slice(-MAX_UNDO_STEPS - 1);
  return { steps, index: steps.length - 1 };
}

/** The present step, with at most `count` steps to undo and as many to redo. */
export function nearPresent({ steps, index }: Timeline, count: number): Timeline {
  const first = Math.max(index - count, 0);
  return { steps: steps.slice(first, index + count + 1), index: index - first };
}

/**
 * The page's one undo history. The audio and the views are derived from its present document.
 *
 * @fires change
 */
export class DocumentHistory extends EventTarget {
  /** The gesture that made the present step, while further changes may still join that step. */
  private openGesture: object | undefined;
  /** The undone steps that the open gesture has dropped. They return if it ends where it began. */
  private droppedSteps: readonly HistoryStep[] = [];

  constructor(public timeline: Timeline) {
    super();
  }

  get present(): RackDocument {
    return presentOf(this.timeline);
  }

  /** The edit that would be undone or redone, and the document that this would lead to. */
  peek(direction: HistoryDirection): HistoryStep | undefined {
    const { steps, index } = this.timeline;
    const { document } = steps[index + direction] ?? {};
    return document && { label: steps[Math.max(index, index + direction)].label, document };
  }

  /** Undoes or redoes. `document` replaces the stored one, which may not have opened exactly. */
  move(direction: HistoryDirection, document: RackDocument): void {
    const { steps, index } = this.timeline;
    const step = { label: steps[index + direction].label, document };
    const moved = steps.map((each, at) => (at === index + direction ? step : each));
    this.reset({ steps: moved, index: index + direction });
  }

  /**
   * Records an edit. Consecutive edits with the same `gesture` make one step, and an edit that changes
   * nothing makes none.
   */
  record(step: HistoryStep, gesture?: object): void {
    if (isSameWork(step.document, this.present)) return this.amend(step.document);
    let { timeline } = this;
    if (gesture && gesture === this.openGesture) {
      const steps = [...timeline.steps.slice(0, -1), ...this.droppedSteps];
      timeline = { steps, index: timeline.index - 1 };
      if (isSameWork(step.document, presentOf(timeline))) return this.reset(timeline);
    }
    this.droppedSteps = timeline.steps.slice(timeline.index + 1);
    this.openGesture = gesture;
    this.update(withStep(timeline, step));
  }

  /**
   * Changes the present document without adding a step. `carry` passes the change on from each document
   * to its neighbour, in both directions, so that undoing an unrelated edit does not take it back.
   */
  amend(
    document: RackDocument,
    carry?: (neighbour: RackDocument, before: RackDocument, after: RackDocument) => RackDocument,
  ): void {
    const { steps: old, index } = this.timeline;
    const steps = [...old];
    steps[index] = { ...old[index], document };
    for (const direction of [-1, 1]) {
      for (let at = index + direction; carry && old[at]; at += direction) {
        const [before, after] = [old[at - direction].document, steps[at - direction].document];
        const carried = carry(old[at].document, before, after);
        if (carried === old[at].document) break;
        steps[at] = { ...old[at], document: carried };
      }
    }
    this.update({ steps, index });
  }

  reset(timeline: Timeline): void {
    this.openGesture = undefined;
    this.update(timeline);
  }

  private update(timeline: Timeline): void {
    this.timeline = timeline;
    this.dispatchEvent(new Event('change'));
  }
}
