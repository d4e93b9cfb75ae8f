export type ValuesById = Readonly<Record<string, number>>;

/** The values that a step changed, and whatever else goes with them. */
export interface Snapshot<Rest> {
  readonly values: ValuesById;
  readonly rest: Rest;
}

interface UndoStep<Rest> {
  readonly before: Snapshot<Rest>;
  readonly after: Snapshot<Rest>;
  readonly gesture: object | undefined;
}

const MAX_STEPS = 1000;

/** Undo and redo. A step holds only the values that it changed, so it leaves automation alone. */
export class UndoHistory<Rest> {
  private readonly done: UndoStep<Rest>[] = [];
  private readonly undone: UndoStep<Rest>[] = [];

  get canUndo(): boolean {
    return this.done.length > 0;
  }

  get canRedo(): boolean {
    return this.undone.length > 0;
  }

  /** Changes of one gesture, in a row, become one step. */
  record(before: Snapshot<Rest>, after: Snapshot<Rest>, gesture?: object): void {
    const continues = gesture && !this.canRedo && this.done.at(-1)?.gesture === gesture;
    const first = continues ? this.done.pop() : undefined;
    this.done.push({
      before: {
        values: { ...before.values, ...first?.before.values },
        rest: (first?.before ?? before).rest,
      },
      after: { values: { ...first?.after.values, ...after.values }, rest: after.rest },
      gesture,
    });
    if (this.done.length > MAX_STEPS) this.done.shift();
    this.undone.length = 0;
  }

  undo(): Snapshot<Rest> | undefined {
    const step = this.done.pop();
    if (step) this.undone.push(step);
    return step?.before;
  }

  redo(): Snapshot<Rest> | undefined {
    const step = this.undone.pop();
    if (step) this.done.push(step);
    return step?.after;
  }
}
