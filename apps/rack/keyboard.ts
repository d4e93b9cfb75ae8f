/** The keys that work all over a page. */
import type { HistoryDirection } from './document/history.ts';
import type { Page } from './page.ts';

const targetOf = (event: Event): Element => event.composedPath()[0] as Element;

/**
 * Space plays where it has no other use: on the page itself, a knob, a lane or the waveform. It also plays
 * after a click on a button, and presses only a button that was reached by keyboard.
 */
export function playOnSpace(page: Page): void {
  let clickedButton: Element | null = null;
  window.addEventListener('pointerdown', (event) => {
    clickedButton = page.dialog ? null : targetOf(event).closest('button');
  });
  window.addEventListener('keydown', (event) => {
    if (event.key === 'Tab') clickedButton = null;
    const focused = targetOf(event);
    const isFree =
      focused === clickedButton || focused.matches('body, [tabindex="-1"], [role=slider]');
    if (event.key !== ' ' || event.defaultPrevented || !isFree) return;
    event.preventDefault();
    if (!event.repeat) page.togglePlay();
  });
}

/**
 * Undo and redo act on the page's history wherever the focus is, so the keys are taken before a panel
 * sees them. Only a field that holds text which has not been entered yet keeps them, for that text.
 */
export function undoOnKeys(page: Page): void {
  let typing: { field: HTMLInputElement; textBefore: string } | undefined;
  const listen = <Type extends keyof WindowEventMap>(
    type: Type,
    listener: (event: WindowEventMap[Type]) => void,
  ): void => window.addEventListener(type, listener, { capture: true });

  listen('beforeinput', (event) => {
    const field = targetOf(event) as HTMLInputElement;
    if (typing?.field !== field) typing = { field, textBefore: field.value };
  });
  listen('change', () => (typing = undefined));
  listen('focusout', () => (typing = undefined));
  listen('keydown', (event) => {
    const direction = directionOf(event);
    const isTyping =
      typing?.field === targetOf(event) &&
      (typing.field.isContentEditable || typing.field.value !== typing.textBefore);
    if (!direction || isTyping || page.dialog) return;
    event.preventDefault();
    event.stopPropagation();
    // A held key must not pile up steps behind one that is slow.
    if (!event.repeat || page.notice?.kind !== 'busy') page.undoOrRedo(direction);
  });
}

function directionOf(event: KeyboardEvent): HistoryDirection | undefined {
  const { ctrlKey, metaKey, altKey, shiftKey, key, code } = event;
  if (!(ctrlKey || metaKey) || altKey) return undefined;
  // On a keyboard layout without Latin letters, the key's position decides.
  const letter = /^[a-z]$/i.test(key) ? key.toUpperCase() : code.replace('Key', '');
  if (letter === 'Z') return shiftKey ? 1 : -1;
  return letter === 'Y' && ctrlKey ? 1 : undefined;
}
