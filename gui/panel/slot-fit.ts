import type { ReactiveController, ReactiveControllerHost } from 'lit';
import { layoutParent, scaleOf } from '../dom-tree.ts';
import { PANEL_SIZES, type PanelSize } from './panel-size.ts';

/** The least width at which the large layout fits. */
const LARGE_LAYOUT_PX = 1060;
/** A wrapper's own borders and rounding account for this share of its width. */
const WRAPPER_TOLERANCE = 0.06;

type Panel = HTMLElement & ReactiveControllerHost & { readonly size: PanelSize };

/**
 * Fits a panel to its slot, which is the host's element that contains it. In a narrow slot, CSS wraps
 * the panel's rows. Some pedalboards instead scale a wrapper down with a transform, and then set the
 * wrapper's width to the scaled width. That slot only seems narrow, so there the panel keeps its full
 * width.
 */
export class SlotFit implements ReactiveController {
  /** False while the panel is too narrow for the large layout. */
  fitsLarge = true;
  /** The size that a scaled wrapper was made for, and the width that the wrapper was then given. */
  private wrapper: { readonly size: PanelSize; readonly widthPx: number } | undefined;
  /** A host that restores a project measures the panel first, and only then sets the saved size. */
  private sizeWhenAttached: PanelSize = 'normal';
  // Resizing an observed element from inside the observer's callback is reported as an error.
  private readonly observer = new ResizeObserver(() => requestAnimationFrame(() => this.fit()));

  constructor(private readonly panel: Panel) {
    panel.addController(this);
  }

  hostConnected(): void {
    this.sizeWhenAttached = this.panel.size;
    for (const element of [this.panel, this.slot]) if (element) this.observer.observe(element);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
  }

  private get slot(): HTMLElement | undefined {
    let parent = layoutParent(this.panel);
    while (parent && /^(contents|inline)$/.test(getComputedStyle(parent).display))
      parent = layoutParent(parent);
    return parent as HTMLElement | undefined;
  }

  private fit(): void {
    const { panel, slot } = this;
    if (!slot || panel.offsetWidth === 0) return;
    this.fitToWrapper(slot);
    const fitsLarge = panel.size !== 'large' || panel.offsetWidth >= LARGE_LAYOUT_PX;
    if (fitsLarge === this.fitsLarge) return;
    this.fitsLarge = fitsLarge;
    panel.requestUpdate();
  }

  private fitToWrapper(slot: HTMLElement): void {
    const { size, style } = this.panel;
    const wanted = PANEL_SIZES[size];
    const widthPx = slot.offsetWidth;
    const before = this.wrapper;
    if (widthPx !== before?.widthPx) {
      const measuredSize = [size, this.sizeWhenAttached].find((each) => isWrapperFor(each, slot));
      this.wrapper = measuredSize && { size: measuredSize, widthPx };
    }
    if (!this.wrapper && !before) return;
    // Such a host measures only once, so a size that is chosen later is scaled into the same space.
    const space = PANEL_SIZES[this.wrapper?.size ?? size];
    const scale = Math.min(space.width / wanted.width, space.height / wanted.height);
    style.maxWidth = this.wrapper ? 'none' : '';
    style.scale = scale < 1 ? `${scale}` : '';
    style.transformOrigin = scale < 1 ? '0 0' : '';
  }
}

/** Whether a slot is scaled down, and has the width that a panel of this size has at that scale. */
function isWrapperFor(size: PanelSize, slot: HTMLElement): boolean {
  const scale = scaleOf(slot);
  const mismatch = Math.abs(slot.offsetWidth / (PANEL_SIZES[size].width * scale) - 1);
  return scale < 0.99 && mismatch < WRAPPER_TOLERANCE;
}
