import type { WamNode } from '@webaudiomodules/api';
import type { HostHistory, PluginNode } from '../../wam/public-types.ts';
import type { HistoryDirection, DocumentHistory } from './document/history.ts';

/** The page's history, in the form that our plugins' `delegateHistory` takes. */
class PanelHistory extends EventTarget implements HostHistory {
  constructor(
    private readonly history: DocumentHistory,
    private readonly undoOrRedo: (direction: HistoryDirection) => void,
  ) {
    super();
  }

  get canUndo(): boolean {
    return this.history.peek(-1) !== undefined;
  }

  get canRedo(): boolean {
    return this.history.peek(1) !== undefined;
  }

  undo(): void {
    this.undoOrRedo(-1);
  }

  redo(): void {
    this.undoOrRedo(1);
  }
}

/** Makes the Undo and Redo buttons on one of our panels act on the page's history, until `signal` aborts. */
export function delegateHistory(
  node: WamNode,
  history: DocumentHistory,
  undoOrRedo: (direction: HistoryDirection) => void,
  signal: AbortSignal,
): void {
  const delegate = new PanelHistory(history, undoOrRedo);
  let [couldUndo, couldRedo] = [delegate.canUndo, delegate.canRedo];
  // The event redraws the panel, which must not happen for every move of a knob on another one.
  const onChange = (): void => {
    if (delegate.canUndo === couldUndo && delegate.canRedo === couldRedo) return;
    [couldUndo, couldRedo] = [delegate.canUndo, delegate.canRedo];
    delegate.dispatchEvent(new Event('change'));
  };
  history.addEventListener('change', onChange, { signal });
  (node as PluginNode<string>).delegateHistory(delegate);
}
