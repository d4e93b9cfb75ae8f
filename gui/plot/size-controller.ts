import type { ReactiveController, ReactiveElement } from 'lit';
import type { CanvasSize } from './layer.ts';

/**
 * Keeps an element's size and its density on the screen, and updates the element when they change.
 * The density includes the browser's zoom, a pinch on the page, and a host's CSS transform.
 */
export class SizeController implements ReactiveController, CanvasSize {
  /** 0 until the element has been laid out, and while it is hidden. */
  widthPx = 0;
  heightPx = 0;
  pixelRatio = 1;
  private listening: AbortController | undefined;
  private readonly observer = new ResizeObserver(([{ contentRect }]) => {
    this.widthPx = contentRect.width;
    this.heightPx = contentRect.height;
    this.measureDensity();
    this.host.requestUpdate();
  });

  constructor(private readonly host: ReactiveElement) {
    host.addController(this);
  }

  hostConnected(): void {
    const { signal } = (this.listening = new AbortController());
    this.observer.observe(this.host);
    visualViewport?.addEventListener('resize', this.measureDensity, { signal });
    // No event reports a change of a transform, so look again when the user comes near.
    this.host.addEventListener('pointerenter', this.measureDensity, { signal });
    this.watchResolution(signal);
  }

  hostDisconnected(): void {
    this.observer.disconnect();
    this.listening?.abort();
  }

  private watchResolution(signal: AbortSignal): void {
    const onChange = (): void => {
      this.measureDensity();
      this.watchResolution(signal);
    };
    const query = matchMedia(`(resolution: ${devicePixelRatio}dppx)`);
    query.addEventListener('change', onChange, { signal, once: true });
  }

  private readonly measureDensity = (): void => {
    const { host } = this;
    if (this.widthPx === 0) return;
    const transformScale = host.getBoundingClientRect().width / host.offsetWidth;
    // The rounding hides the error of `offsetWidth`, which is a whole number. A scale below 1 is
    // ignored, as it may be the start of an animation.
    const scale = Math.max(1, Math.round(20 * transformScale * (visualViewport?.scale ?? 1)) / 20);
    const pixelRatio = devicePixelRatio * scale;
    if (pixelRatio === this.pixelRatio) return;
    this.pixelRatio = pixelRatio;
    host.requestUpdate();
  };
}
