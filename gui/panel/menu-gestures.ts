import { closestOnPath } from '../dom-tree.ts';

const LONG_PRESS_MS = 550;
/** A finger that has moved further than this is dragging or scrolling. */
const SLOP_PX = 8;
const HAS_MENU = '[data-menu], [data-parameter]';

export interface MenuActions {
  /** Opens the menu of an element. Returns false if it has none. */
  open(target: HTMLElement): boolean;
  close(): void;
}

/** Opens a control's menu on a right-click, a long press, the menu key or Shift+F10. */
export function listenForMenuGestures(root: ShadowRoot, actions: MenuActions): void {
  let press: { down: PointerEvent; timer: ReturnType<typeof setTimeout> } | undefined;
  let isOpenedByPress = false;
  const listen = <Type extends Event>(type: string, handle: (event: Type) => void): void =>
    root.addEventListener(type, handle as EventListener, { capture: true, passive: false });
  const endPress = (): void => {
    clearTimeout(press?.timer);
    press = undefined;
  };
  const openFor = (event: Event): void => {
    // A text field keeps the browser's menu, for pasting.
    const target = closestOnPath(event, 'input') ? undefined : closestOnPath(event, HAS_MENU);
    if (!target || !actions.open(target)) return;
    event.preventDefault();
    event.stopPropagation();
    // Android reports a long press as a right-click too.
    isOpenedByPress = press !== undefined;
    clearTimeout(press?.timer);
  };

  listen('contextmenu', openFor);
  listen('keydown', (event: KeyboardEvent) => {
    if (event.key === 'ContextMenu' || (event.key === 'F10' && event.shiftKey)) openFor(event);
  });
  listen('pointerdown', (down: PointerEvent) => {
    endPress();
    isOpenedByPress = false;
    const target = closestOnPath(down, HAS_MENU);
    if (!target || down.pointerType === 'mouse' || !down.isPrimary) return;
    if (closestOnPath(down, 'input')) return;
    const open = (): void => void (isOpenedByPress = target.isConnected && actions.open(target));
    press = { down, timer: setTimeout(open, LONG_PRESS_MS) };
  });
  listen('pointermove', ({ pointerId, clientX, clientY }: PointerEvent) => {
    if (pointerId !== press?.down.pointerId) return;
    if (Math.hypot(clientX - press.down.clientX, clientY - press.down.clientY) < SLOP_PX) return;
    endPress();
    // The finger only paused before its drag.
    if (isOpenedByPress) actions.close();
    isOpenedByPress = false;
  });
  for (const type of ['pointerup', 'pointercancel']) listen(type, endPress);
  // Otherwise lifting the finger would also click the control.
  listen('touchend', (event) => isOpenedByPress && event.cancelable && event.preventDefault());
}
