import {
  type CSSResultGroup,
  html,
  LitElement,
  nothing,
  type PropertyValues,
  svg,
  type TemplateResult,
} from 'lit';
import { property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { type Axis, decibelAxis, frequencyAxis, shareOf, valueAt } from './axis.ts';
import type { Curve, Outline, Point } from './curve.ts';
import { LiveLayer } from './live-layer.ts';
import { plotStyles } from './plot-styles.ts';

export type { Curve, Point };

/** The curves are dimmed this far up, behind the x axis's labels. */
const FOOT_PX = 15;
/** The least room for a label on the x axis. */
const LABEL_PX = 34;
/** A live curve's name, such as its cutoff, changes no faster than it can be read. */
const LEGEND_MS = 250;

/** Curves on a grid. A curve's path is computed again only when it is a new object. */
export class Plot extends LitElement {
  static override styles: CSSResultGroup = plotStyles;

  /** What the picture shows, for those who cannot see it. */
  @property() label = '';
  @property({ attribute: false }) xAxis: Axis = frequencyAxis;
  @property({ attribute: false }) yAxis: Axis = decibelAxis(-24, 24, 12);
  /** Back to front. */
  @property({ attribute: false }) curves: readonly Curve[] = [];
  @state() protected widthPx = 0;
  @state() protected heightPx = 0;

  private liveLayer: LiveLayer | undefined;
  private legendTimer: ReturnType<typeof setTimeout> | undefined;
  private readonly resizes = new ResizeObserver(([{ contentRect }]) => {
    this.widthPx = contentRect.width;
    this.heightPx = contentRect.height;
  });

  override connectedCallback(): void {
    super.connectedCallback();
    this.resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.resizes.disconnect();
  }

  protected xPx(x: number): number {
    return shareOf(this.xAxis, x) * this.widthPx;
  }

  /** Held just outside the plot, so that −∞ dB still makes a path. */
  protected yPx(y: number, axis: Axis = this.yAxis): number {
    return (1 - clamp(shareOf(axis, y) || 0, -1, 2)) * this.heightPx;
  }

  /** The point under a pointer, held inside the axes, however the host has scaled the panel. */
  protected pointAt({ clientX, clientY }: MouseEvent): Point {
    const { left, bottom, width, height } = this.getBoundingClientRect();
    return [
      valueAt(this.xAxis, clamp((clientX - left) / width, 0, 1)),
      valueAt(this.yAxis, clamp((bottom - clientY) / height, 0, 1)),
    ];
  }

  /** When only live curves have changed, they are drawn, and the elements are left alone. */
  protected override shouldUpdate(changed: PropertyValues): boolean {
    const before: readonly Curve[] | undefined = changed.get('curves');
    const isKept = (curve: Curve, i: number): boolean =>
      curve === before?.[i] || Boolean(curve.isLive && before?.[i].isLive);
    if (changed.size !== 1 || before?.length !== this.curves.length || !this.curves.every(isKept))
      return true;
    this.drawLiveCurves();
    if (this.curves.some(({ name }, i) => name !== before[i].name)) {
      this.legendTimer ??= setTimeout(() => {
        this.legendTimer = undefined;
        // As a change of its own, so that a live curve's does not hide it.
        this.requestUpdate('label', undefined);
      }, LEGEND_MS);
    }
    return false;
  }

  protected override updated(): void {
    this.drawLiveCurves();
  }

  protected override render(): TemplateResult {
    const scales = [this.xAxis, this.yAxis, this.widthPx, this.heightPx];
    const drawn = (draw: () => unknown, ...inputs: unknown[]): unknown =>
      guard([...scales, ...inputs], () => (this.widthPx > 0 ? draw() : nothing));
    return html`
      <svg class="canvas" aria-hidden="true">${drawn(() => this.renderGrid())}</svg>
      <canvas class="canvas" aria-hidden="true" width="0" height="0"></canvas>
      <svg class="canvas" role="img" aria-label=${this.label}>
        ${this.curves.map((curve) => (curve.isLive ? nothing : drawn(() => this.renderCurve(curve), curve)))}
        ${drawn(() => this.renderTicks())}
      </svg>
      <div class="legend">
        ${this.curves.map(({ name, look = 'line', color = 'var(--accent)' }) =>
          name ? html`<span><i class=${look} .style="color: ${color}"></i>${name}</span>` : nothing,
        )}
      </div>
    `;
  }

  private renderGrid(): TemplateResult {
    const upright = this.xAxis.ticks.map(
      (x) => `M${Math.round(this.xPx(x)) + 0.5} 0V${this.heightPx}`,
    );
    const level = this.yAxis.ticks.map(
      (y) => `M0 ${Math.round(this.yPx(y)) + 0.5}H${this.widthPx}`,
    );
    return svg`<path class="grid" d=${[...upright, ...level].join('')} />`;
  }

  private renderTicks(): TemplateResult[] {
    const { xAxis, yAxis, heightPx } = this;
    const isCrowded = xAxis.ticks.some(
      (x, i) => this.xPx(x) - this.xPx(xAxis.ticks[i - 1]) < LABEL_PX,
    );
    const isDecade = (x: number): boolean => Number.isInteger(Math.log10(x));
    const labelled =
      isCrowded && xAxis.ticks.some(isDecade) ? xAxis.ticks.filter(isDecade) : xAxis.ticks;
    return [
      svg`<rect class="foot" y=${heightPx - FOOT_PX} width="100%" height=${FOOT_PX} />`,
      ...labelled.map(
        (x) =>
          svg`<text x=${this.xPx(x)} y=${heightPx - 4} text-anchor="middle">${xAxis.format(x)}</text>`,
      ),
      ...yAxis.ticks.map((y) => svg`<text x="5" y=${this.yPx(y) + 3.5}>${yAxis.format(y)}</text>`),
    ];
  }

  private renderCurve(curve: Curve): TemplateResult | typeof nothing {
    const { look = 'line', color = 'var(--accent)' } = curve;
    const { corners, shadeToPx } = this.outlineOf(curve);
    if (corners.length === 0) return nothing;
    const line = `M${corners.map(([x, y]) => `${x.toFixed(1)} ${y.toFixed(1)}`).join('L')}`;
    const shade =
      shadeToPx === undefined
        ? nothing
        : svg`<path class="shade" d="${line}V${shadeToPx}H${corners[0][0]}Z" />`;
    return svg`<g class=${look} .style="color: ${color}">${shade}<path class="stroke" d=${line} /></g>`;
  }

  private drawLiveCurves(): void {
    const live = this.curves.filter(({ isLive }) => isLive);
    if (this.widthPx === 0 || (live.length === 0 && !this.liveLayer)) return;
    this.liveLayer ??= new LiveLayer(this.renderRoot.querySelector('canvas') as HTMLCanvasElement);
    this.liveLayer.draw(live, (curve) => this.outlineOf(curve), this.widthPx, this.heightPx);
  }

  private outlineOf({ data, look, yAxis = this.yAxis, fillTo }: Curve): Outline {
    const points = typeof data === 'function' ? this.sample(data) : data;
    const foot = fillTo ?? (look === 'area' ? yAxis.min : undefined);
    return {
      corners: points.map(([x, y]) => [this.xPx(x), this.yPx(y, yAxis)]),
      shadeToPx: foot === undefined ? undefined : this.yPx(foot, yAxis),
    };
  }

  private sample(yAt: (x: number) => number): Point[] {
    const steps = Math.ceil(this.widthPx);
    return Array.from({ length: steps + 1 }, (_, step) => {
      const x = valueAt(this.xAxis, step / steps);
      return [x, yAt(x)];
    });
  }
}

defineElement('ob-plot', Plot);
