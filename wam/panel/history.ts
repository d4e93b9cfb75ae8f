import type { StatePatch } from '../main-thread/instance-state.ts';

const MAX_STEPS = 1000;

/**
 * Undo and redo. A step holds only what it changed, so undoing it leaves automated parameters alone.
 *
 * Undo saves the values that it overwrites, and Redo restores those, not the ones that the step first
 * set. Whatever the host or automation did in between can therefore always be reached again.
 */
export class UndoHistory {
  private readonly undoSteps: StatePatch[] = [];
  private readonly redoSteps: StatePatch[] = [];

  /** @param restore Applies a patch, and returns the patch that reverses it. */
  constructor(private readonly restore: (patch: StatePatch) => StatePatch) {}

  get canUndo(): boolean {
    return this.undoSteps.length > 0;
  }

  get canRedo(): boolean {
    return this.redoSteps.length > 0;
  }

  /** Takes the patch that reverses an edit. The edits of one gesture are merged into one step. */
  record(inverse: StatePatch, continuesGesture: boolean): void {
    const earlier = continuesGesture ? this.undoSteps.pop() : undefined;
    this.undoSteps.push({
      values: { ...inverse.values, ...earlier?.values },
      calibration: { ...inverse.calibration, ...earlier?.calibration },
      details: { ...inverse.details, ...earlier?.details },
    });
    if (this.undoSteps.length > MAX_STEPS) this.undoSteps.shift();
    this.redoSteps.length = 0;
  }

  undo(): void {
    const step = this.undoSteps.pop();
    if (step) this.redoSteps.push(this.restore(step));
  }

  redo(): void {
    const step = this.redoSteps.pop();
    if (step) this.undoSteps.push(this.restore(step));
  }

  clear(): void {
    this.undoSteps.length = this.redoSteps.length = 0;
  }
}
