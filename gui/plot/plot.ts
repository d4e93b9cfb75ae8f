import { type CSSResultGroup, html, LitElement, nothing, svg, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { type Axis, decibelAxis, frequencyAxis, valueAt } from './axis.ts';
import { CanvasLayer } from './canvas-layer.ts';
import { CurvePainter } from './curve-painter.ts';
import type { Curve, Point } from './curve.ts';
import { LEGEND_HEIGHT_PX, paintLegend } from './legend.ts';
import { plotStyles } from './plot-styles.ts';
import { ShapeLayer } from './shape-layer.ts';
import { SizeController } from './size-controller.ts';

export type { Curve, Point };

/** The height of the strip along the bottom, where the curves are dimmed behind the x axis's labels. */
const FOOT_PX = 15;
/** The least room that a label needs along the x axis, and along the y axis. */
const X_LABEL_PX = 34;
const Y_LABEL_PX = 18;
const Y_LABEL_WIDTH_PX = 30;
/** A number in the legend, such as a moving cutoff, changes no faster than it can be read. */
const LEGEND_INTERVAL_MS = 200;
/** A higher resolution makes no visible difference to a moving curve, and its cost grows as the square. */
const LIVE_PIXEL_RATIO = 2;

/**
 * Curves on a grid, which fills whatever size CSS gives the element.
 *
 * The grid and its labels are SVG. The curves and the legend are on canvases, so changing `curves`
 * causes no layout and no painting of the page. Changing an axis causes both. In Chromium a worker
 * paints the curves, so the main thread only computes their outlines.
 */
export class Plot extends LitElement {
  static override styles: CSSResultGroup = plotStyles;

  /** What the picture shows, for screen readers. */
  @property() label = '';
  @property({ attribute: false }) xAxis: Axis = frequencyAxis;
  @property({ attribute: false }) yAxis: Axis = decibelAxis(-24, 24, 12);

  protected readonly size = new SizeController(this);
  private latestCurves: readonly Curve[] = [];
  private latestPainter: CurvePainter | undefined;
  private readonly layers = new Map<string, ShapeLayer>();
  private legendLayer: CanvasLayer | undefined;
  private isFramePending = false;
  private legendTimer: ReturnType<typeof setTimeout> | undefined;

  /** From back to front. */
  get curves(): readonly Curve[] {
    return this.latestCurves;
  }

  /** New curves come 30 times a second, so they skip the template unless their names have changed. */
  set curves(curves: readonly Curve[]) {
    if (curves === this.latestCurves) return;
    const { legendText } = this;
    this.latestCurves = curves;
    if (this.legendText === legendText) this.requestDraw();
    else this.requestUpdate();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    // The curves may have changed while the plot was out of the page.
    this.requestDraw();
  }

  protected get widthPx(): number {
    return this.size.widthPx;
  }

  protected get heightPx(): number {
    return this.size.heightPx;
  }

  /** A new object whenever an axis or the size has changed. */
  protected get painter(): CurvePainter {
    const { latestPainter: last, xAxis, yAxis, widthPx, heightPx } = this;
    const hasSameSize = last?.widthPx === widthPx && last.heightPx === heightPx;
    if (hasSameSize && last.xAxis === xAxis && last.yAxis === yAxis) return last;
    return (this.latestPainter = new CurvePainter(xAxis, yAxis, widthPx, heightPx));
  }

  /** How much of the top edge is taken, from the left. The legend keeps clear of it. */
  protected get cornerPx(): number {
    return Y_LABEL_WIDTH_PX;
  }

  /** The curves that the legend names, from left to right. */
  protected get legendCurves(): Curve[] {
    return this.curves.filter(({ name }) => name);
  }

  protected xPx(x: number): number {
    return this.painter.xPx(x);
  }

  protected yPx(y: number, axis?: Axis): number {
    return this.painter.yPx(y, axis);
  }

  /** The point under a pointer, held inside the axes, however the host has scaled the panel. */
  protected pointAt({ clientX, clientY }: MouseEvent): Point {
    const { left, bottom, width, height } = this.getBoundingClientRect();
    return [
      valueAt(this.xAxis, clamp((clientX - left) / width, 0, 1)),
      valueAt(this.yAxis, clamp((bottom - clientY) / height, 0, 1)),
    ];
  }

  protected override render(): TemplateResult {
    const scaled = (render: () => unknown): unknown =>
      guard([this.painter], () => (this.widthPx > 0 ? render() : nothing));
    return html`
      <svg class="canvas" aria-hidden="true">${scaled(() => this.renderGrid())}</svg>
      <canvas class="canvas live" aria-hidden="true" width="0" height="0"></canvas>
      <canvas class="canvas still" aria-hidden="true" width="0" height="0"></canvas>
      <svg class="canvas" role="img" aria-label=${this.label}>
        ${scaled(() => this.renderTicks())}
      </svg>
      <canvas class="canvas legend" width="0" height="0">${this.legendText}</canvas>
    `;
  }

  protected override updated(): void {
    this.requestDraw();
  }

  /** Calls `draw` before the next frame, once, however many changes come first. */
  protected requestDraw(): void {
    if (this.isFramePending) return;
    this.isFramePending = true;
    requestAnimationFrame(() => {
      this.isFramePending = false;
      if (this.isConnected && this.hasUpdated && this.widthPx > 0 && this.heightPx > 0) this.draw();
    });
  }

  /** Draws the canvases whose content has changed. A subclass may add its own, through `layer`. */
  protected draw(): void {
    const [live, still] = [true, false].map((wanted) =>
      this.curves.filter(({ isLive = false }) => isLive === wanted),
    );
    this.drawCurves('live', live, LIVE_PIXEL_RATIO);
    this.drawCurves('still', still);
    this.drawLegend();
  }

  /** The layer of the `canvas` element that has this class. */
  protected layer(className: string, maxPixelRatio?: number): ShapeLayer {
    let layer = this.layers.get(className);
    if (!layer)
      this.layers.set(className, (layer = new ShapeLayer(this.canvas(className), maxPixelRatio)));
    return layer;
  }

  /** The legend for screen readers. */
  private get legendText(): string {
    return this.legendCurves.map(({ name }) => name).join(', ');
  }

  private canvas(className: string): HTMLCanvasElement {
    return this.renderRoot.querySelector(`canvas.${className}`) as HTMLCanvasElement;
  }

  private drawCurves(className: string, curves: readonly Curve[], maxPixelRatio?: number): void {
    const { painter } = this;
    this.layer(className, maxPixelRatio).draw(this.size, [painter, ...curves], () =>
      curves.flatMap((curve) => painter.shapesOf(curve)),
    );
  }

  private drawLegend(): void {
    const { legendCurves: curves, widthPx, size } = this;
    if (this.legendTimer !== undefined || (curves.length === 0 && !this.legendLayer)) return;
    const layer = (this.legendLayer ??= new CanvasLayer(this.canvas('legend')));
    const strip = { widthPx, heightPx: LEGEND_HEIGHT_PX, pixelRatio: size.pixelRatio };
    const inputs = curves.flatMap(({ name, look, color }) => [name, look, color]);
    layer.draw(strip, [this.cornerPx, ...inputs], (context) => {
      paintLegend(context, layer, curves, this.cornerPx, widthPx);
      this.legendTimer = setTimeout(() => {
        this.legendTimer = undefined;
        this.requestDraw();
      }, LEGEND_INTERVAL_MS);
    });
  }

  private renderGrid(): TemplateResult {
    const { xAxis, widthPx, heightPx } = this;
    const vertical = xAxis.ticks.map((x) => `M${Math.round(this.xPx(x)) + 0.5} 0V${heightPx}`);
    const horizontal = this.yTicks().map((y) => `M0 ${Math.round(this.yPx(y)) + 0.5}H${widthPx}`);
    return svg`<path class="grid" d=${[...vertical, ...horizontal].join('')} />`;
  }

  private renderTicks(): TemplateResult[] {
    const { xAxis, yAxis, heightPx } = this;
    const named = xAxis.ticks.filter((x) => xAxis.format(x) !== '');
    const isCrowded = named.some((x, i) => this.xPx(x) - this.xPx(named[i - 1]) < X_LABEL_PX);
    const isDecade = (x: number): boolean => Number.isInteger(Math.log10(x));
    const labelled = isCrowded && named.some(isDecade) ? named.filter(isDecade) : named;
    return [
      svg`<rect class="foot" y=${heightPx - FOOT_PX} width="100%" height=${FOOT_PX} />`,
      ...labelled.map(
        (x) =>
          svg`<text x=${this.xPx(x)} y=${heightPx - 4} text-anchor="middle">${xAxis.format(x)}</text>`,
      ),
      // A label stands above its grid line, so that a flat curve does not strike it through.
      ...this.yTicks().map(
        (y) => svg`<text x="5" y=${Math.max(this.yPx(y) - 3, 10)}>${yAxis.format(y)}</text>`,
      ),
    ];
  }

  /** A plot of little height keeps every second tick, counted from the one at 0. */
  private yTicks(): readonly number[] {
    const { ticks } = this.yAxis;
    const isCrowded = ticks.some(
      (y, i) => i > 0 && Math.abs(this.yPx(y) - this.yPx(ticks[i - 1])) < Y_LABEL_PX,
    );
    const origin = Math.max(ticks.indexOf(0), 0);
    return isCrowded ? ticks.filter((_, i) => (i - origin) % 2 === 0) : ticks;
  }
}

defineElement('ob-plot', Plot);
