import { css, type CSSResultGroup, html, LitElement, nothing, svg, type TemplateResult } from 'lit';
import { property, state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { clamp } from '../clamp.ts';
import { defineElement } from '../define-element.ts';
import { type Axis, decibelAxis, frequencyAxis, shareOf, valueAt } from './axis.ts';

export type Point = readonly [x: number, y: number];

export interface Curve {
  /** Points, or a function of x that is sampled once per pixel. */
  readonly data: readonly Point[] | ((x: number) => number);
  readonly look?: 'line' | 'faint' | 'dashed' | 'area';
  /** Any CSS colour; the accent if left out. */
  readonly color?: string;
  /** Shades between the curve and this y. An area is shaded down to the foot of the plot. */
  readonly fillTo?: number;
  /** Its own vertical scale, as a spectrum behind a response has. */
  readonly yAxis?: Axis;
  /** Its entry in the legend. */
  readonly name?: string;
}

/** The curves are dimmed this far up, behind the x axis's labels. */
const FOOT_PX = 15;

/** Curves on a grid. A curve's path is computed again only when it is a new object. */
export class Plot extends LitElement {
  static override styles: CSSResultGroup = css`
    :host {
      position: relative;
      display: block;
      overflow: hidden;
      border-radius: 6px;
      background: var(--well);
      -webkit-user-select: none;
      user-select: none;
    }
    .canvas {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
    }
    .grid {
      stroke: var(--grid);
    }
    .foot {
      fill: var(--well);
      opacity: 0.8;
    }
    text {
      fill: var(--muted);
      stroke: var(--well);
      stroke-width: 2;
      paint-order: stroke;
      font-size: 10px;
    }
    .stroke {
      fill: none;
      stroke: currentColor;
      stroke-linejoin: round;
      stroke-width: 2;
    }
    .faint .stroke,
    .area .stroke {
      stroke-width: 1;
      opacity: 0.5;
    }
    .dashed .stroke {
      stroke-dasharray: 4 4;
      stroke-width: 1.5;
    }
    .shade {
      fill: currentColor;
      opacity: 0.14;
    }
    .legend {
      position: absolute;
      top: 5px;
      right: 8px;
      display: flex;
      gap: 10px;
      color: var(--muted);
      font-size: 10px;
      pointer-events: none;
    }
    .legend i {
      display: inline-block;
      width: 12px;
      margin-right: 4px;
      border-top: 2px solid;
      vertical-align: middle;
    }
    .legend .dashed {
      border-top-style: dotted;
    }
  `;

  /** What the picture shows, for those who cannot see it. */
  @property() label = '';
  @property({ attribute: false }) xAxis: Axis = frequencyAxis;
  @property({ attribute: false }) yAxis: Axis = decibelAxis(-24, 24, 12);
  /** Back to front. */
  @property({ attribute: false }) curves: readonly Curve[] = [];
  @state() protected widthPx = 0;
  @state() protected heightPx = 0;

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

  protected override render(): TemplateResult {
    const scales = [this.xAxis, this.yAxis, this.widthPx, this.heightPx];
    const drawn = (draw: () => unknown, ...inputs: unknown[]): unknown =>
      guard([...scales, ...inputs], () => (this.widthPx > 0 ? draw() : nothing));
    return html`
      <svg class="canvas" role="img" aria-label=${this.label}>
        ${drawn(() => this.renderGrid())}
        ${this.curves.map((curve) => drawn(() => this.renderCurve(curve), curve))}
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
    return [
      svg`<rect class="foot" y=${heightPx - FOOT_PX} width="100%" height=${FOOT_PX} />`,
      ...xAxis.ticks.map(
        (x) =>
          svg`<text x=${this.xPx(x)} y=${heightPx - 4} text-anchor="middle">${xAxis.format(x)}</text>`,
      ),
      ...yAxis.ticks.map((y) => svg`<text x="5" y=${this.yPx(y) + 3.5}>${yAxis.format(y)}</text>`),
    ];
  }

  private renderCurve(curve: Curve): TemplateResult | typeof nothing {
    const { data, look = 'line', color = 'var(--accent)', yAxis = this.yAxis } = curve;
    const points = typeof data === 'function' ? this.sample(data) : data;
    if (points.length === 0) return nothing;
    const corners = points.map(
      ([x, y]) => `${this.xPx(x).toFixed(1)} ${this.yPx(y, yAxis).toFixed(1)}`,
    );
    const line = `M${corners.join('L')}`;
    const fillTo = curve.fillTo ?? (look === 'area' ? yAxis.min : undefined);
    const shade =
      fillTo === undefined
        ? nothing
        : svg`<path class="shade" d="${line}V${this.yPx(fillTo, yAxis)}H${this.xPx(points[0][0])}Z" />`;
    return svg`<g class=${look} .style="color: ${color}">${shade}<path class="stroke" d=${line} /></g>`;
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
