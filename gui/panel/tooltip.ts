import { closestOnPath } from '../dom-tree.ts';
import { placeNear } from './placement.ts';

/** A pointer that only passes over a control is gone sooner than this. */
const HOVER_MS = 600;

/**
 * Shows the `data-tip` of the element that the pointer rests on, or that the keyboard has moved to.
 * Any use of the panel hides it, so it never covers what the user is changing.
 */
export class Tooltip {
  /** The panel renders this inside the positioned element that holds the frame. */
  readonly element = Object.assign(document.createElement('div'), {
    className: 'tooltip',
    role: 'tooltip',
    hidden: true,
  });
  private hovered: HTMLElement | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;

  /** Starts to follow the pointer and the focus. */
  listen(root: ShadowRoot): void {
    const listen = <Type extends Event>(type: string, handle: (event: Type) => void): void =>
      root.addEventListener(type, handle as EventListener, { capture: true, passive: true });
    // Between two elements of one nested shadow root, `pointerover` and `focusin` do not get here.
    listen('pointermove', (event: PointerEvent) => {
      if (event.pointerType !== 'touch' && event.buttons === 0) this.hover(tipTarget(event));
    });
    listen('keyup', (event: KeyboardEvent) => event.key === 'Tab' && this.showForFocus(event));
    listen('focusin', (event: FocusEvent) => this.showForFocus(event));
    for (const type of ['pointerdown', 'wheel', 'focusout']) listen(type, () => this.hide());
    listen('keydown', (event: KeyboardEvent) => event.key !== 'Shift' && this.hide());
    root.host.addEventListener('pointerleave', () => this.hover(undefined));
  }

  hide(): void {
    clearTimeout(this.timer);
    if (!this.element.hidden) this.element.hidden = true;
  }

  private hover(target: HTMLElement | undefined): void {
    if (target === this.hovered) return;
    this.hovered = target;
    this.hide();
    if (target) this.timer = setTimeout(() => this.show(target), HOVER_MS);
  }

  private showForFocus(event: Event): void {
    const focused = event.composedPath()[0] as HTMLElement;
    const target = tipTarget(event);
    if (!target) return;
    // A parameter's control gives screen readers its own description. A plain button gets one here.
    const { tip = '' } = target.dataset;
    if (target === focused && tip !== focused.ariaLabel) focused.ariaDescription = tip;
    if (focused.matches(':focus-visible:not(input)')) this.show(target);
  }

  private show(target: HTMLElement): void {
    const { element } = this;
    const bounds = element.parentElement;
    if (!bounds || !target.isConnected || bounds.querySelector('.menu, [slot=tools]')) return;
    element.textContent = target.dataset.tip ?? '';
    element.hidden = false;
    placeNear(element, target.getBoundingClientRect(), bounds);
  }
}

const tipTarget = (event: Event): HTMLElement | undefined =>
  closestOnPath(event, '[data-tip]:not([data-tip=""])');
