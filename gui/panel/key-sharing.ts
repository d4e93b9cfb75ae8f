/** How a panel shares the keyboard with its host. */
import { focusedIn } from '../dom-tree.ts';

export interface KeyActions {
  undo(): void;
  redo(): void;
  /** Leaves a mode or dismisses a message. Returns false if there was none. */
  escape(): boolean;
  /** Gives the focus to the panel as a whole, where Space goes to the host again. */
  focusPanel(): void;
}

const MODIFIERS = ['Shift', 'Control', 'Alt', 'Meta'];
/** These keys never reach the host, which would delete a clip while the user is looking at the panel. */
const DESTRUCTIVE = ['Backspace', 'Delete'];
/** Hosts' dialogs need to know where these keys were pressed, to trap the focus or to close. */
const NAVIGATING = ['Tab', 'Escape'];

const focusedBy = (event: Event): Element => event.composedPath()[0] as Element;

/**
 * Stops the keys that a control uses, with their `keypress` and `keyup`, from reaching the host. The
 * rest pass: Tab, shortcuts such as Ctrl+S, and Space or letters unless the user has tabbed to a
 * button or a drop-down, or is typing.
 */
export function shareKeys(root: ShadowRoot, actions: KeyActions): void {
  /** Whether each key that is down was kept from the host. Its release is treated alike, even if the focus has moved. */
  const stopped = new Map<string, boolean>();
  let byPointer = false;
  const listen = (type: string, handle: (event: KeyboardEvent) => void, capture = false): void =>
    root.addEventListener(type, handle as EventListener, capture);

  const noteKey = (event: KeyboardEvent): void => {
    // A control that uses the key may stop it before it bubbles back to the root.
    stopped.set(event.code, true);
    // A drop-down that was opened and dismissed keeps the focus, and Space would open it again.
    if (byPointer && event.key === ' ' && focusedBy(event).matches('select')) actions.focusPanel();
    if (event.key !== 'Escape' && !MODIFIERS.includes(event.key)) byPointer = false;
  };
  listen('keydown', noteKey, true);
  listen('keydown', (event) => {
    const step = historyStep(event);
    if (step) actions[step]();
    if (step || (event.key === 'Escape' && !event.defaultPrevented && actions.escape()))
      event.preventDefault();
    if (event.defaultPrevented || isForPanel(event)) return event.stopPropagation();
    stopped.set(event.code, false);
    passToHost(event);
  });
  for (const type of ['keypress', 'keyup']) {
    listen(type, (event) => {
      if (stopped.get(event.code) ?? isForPanel(event)) event.stopPropagation();
      else passToHost(event);
      if (type === 'keyup') stopped.delete(event.code);
    });
  }

  // A button that was pressed with a pointer gives up the focus, or Space would press it again.
  const releaseFocus = (control: Element): void => {
    if (byPointer && control.matches(':focus')) actions.focusPanel();
  };
  const onChange = (event: Event): void => releaseFocus(event.target as Element);
  listen('pointerdown', () => (byPointer = true), true);
  for (const type of ['click', 'pointerup']) {
    root.addEventListener(type, (event) => {
      const focused = focusedIn(root);
      // A drop-down's `change` does not leave its own shadow root, so the listener goes on the element.
      if (focused instanceof HTMLSelectElement) focused.addEventListener('change', onChange);
      // A click that was abandoned by moving off the button ends with `pointerup` alone.
      else if (
        focused instanceof HTMLButtonElement &&
        (type !== 'click' || (event as MouseEvent).detail > 0)
      )
        releaseFocus(focused);
    });
  }
}

/**
 * WAM Studio takes a key only if its target is the body, as it is when nothing has the focus. A control
 * must keep the focus for its arrows and wheel, so a key that the panel does not use names the body as
 * its target. Sending a copy of the event would make other hosts act twice.
 */
function passToHost(event: KeyboardEvent): void {
  if (!NAVIGATING.includes(event.key))
    Object.defineProperty(event, 'target', { value: document.body, configurable: true });
}

function isForPanel(event: KeyboardEvent): boolean {
  const focused = focusedBy(event);
  if (event.key === 'Tab' || MODIFIERS.includes(event.key)) return false;
  if (focused.matches('input') || DESTRUCTIVE.includes(event.key)) return true;
  return focused.matches('button:focus, select:focus') && !event.ctrlKey && !event.metaKey;
}

/** A text field keeps these shortcuts for its own text. */
function historyStep(event: KeyboardEvent): 'undo' | 'redo' | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey, key, code } = event;
  if (!(ctrlKey || metaKey) || altKey || focusedBy(event).matches('input')) return undefined;
  // On a keyboard without Latin letters, the shortcut is on the key in the usual position.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  if (letter === 'Z') return shiftKey ? 'redo' : 'undo';
  return letter === 'Y' && ctrlKey ? 'redo' : undefined;
}
