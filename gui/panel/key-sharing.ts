/** How a panel shares the keyboard with the DAW that it is a guest in. */

export interface KeyActions {
  undo(): void;
  redo(): void;
  /** Gives the focus to the panel as a whole, where Space is the host's again. */
  focusPanel(): void;
}

const MODIFIERS = ['Shift', 'Control', 'Alt', 'Meta'];
/** The host would delete a clip, while the user is looking at the panel. */
const DESTRUCTIVE = ['Backspace', 'Delete'];

const focusedBy = (event: Event): Element => event.composedPath()[0] as Element;

/**
 * Keeps from the host the keys that a control uses, with their `keypress` and `keyup`. The rest pass:
 * Tab, shortcuts such as Ctrl+S, and Space or letters unless a button, menu or field has the focus.
 */
export function shareKeys(root: ShadowRoot, actions: KeyActions): void {
  /** Whether each key that is down was kept. Its release follows suit, wherever the focus has gone. */
  const kept = new Map<string, boolean>();
  let byPointer = false;

  const noteKey = (event: Event): void => {
    byPointer = false;
    // A control that uses the key may stop it before it comes back to the root.
    kept.set((event as KeyboardEvent).code, true);
  };
  root.addEventListener('keydown', noteKey, true);
  root.addEventListener('keydown', (event) => {
    const key = event as KeyboardEvent;
    const step = historyStep(key);
    if (step) {
      key.preventDefault();
      actions[step]();
    }
    if (key.defaultPrevented || isOurs(key)) key.stopPropagation();
    else kept.set(key.code, false);
  });
  for (const type of ['keypress', 'keyup']) {
    root.addEventListener(type, (event) => {
      const key = event as KeyboardEvent;
      if (kept.get(key.code) ?? isOurs(key)) key.stopPropagation();
      if (type === 'keyup') kept.delete(key.code);
    });
  }

  // What was pressed with a pointer gives the focus back, or Space would press it again.
  const letGo = (event: Event): void => {
    if (byPointer && (event.target as Element).matches(':focus')) actions.focusPanel();
  };
  root.addEventListener('pointerdown', () => (byPointer = true), true);
  root.addEventListener('click', (event) => {
    const control = event
      .composedPath()
      .find((each) => each instanceof HTMLButtonElement || each instanceof HTMLSelectElement);
    // A menu's `change` does not leave its own shadow root, so it is heard at the menu.
    if (control instanceof HTMLSelectElement) control.addEventListener('change', letGo);
    else if ((event as MouseEvent).detail > 0 && control?.matches(':focus')) actions.focusPanel();
  });
}

function isOurs(event: KeyboardEvent): boolean {
  const focused = focusedBy(event);
  if (event.key === 'Tab' || MODIFIERS.includes(event.key)) return false;
  if (focused.matches('input') || DESTRUCTIVE.includes(event.key)) return true;
  return focused.matches('button, select') && !event.ctrlKey && !event.metaKey;
}

/** A field keeps these for its own text. */
function historyStep(event: KeyboardEvent): 'undo' | 'redo' | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey, key, code } = event;
  if (!(ctrlKey || metaKey) || altKey || focusedBy(event).matches('input')) return undefined;
  // A keyboard without Latin letters has them in the usual places.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  if (letter === 'Z') return shiftKey ? 'redo' : 'undo';
  return letter === 'Y' && ctrlKey ? 'redo' : undefined;
}
