import { css, type CSSResultGroup, html, nothing, svg, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { defineElement } from '../define-element.ts';
import { type Curve, Plot, type Point } from './plot.ts';

export interface Annotation {
  readonly at: Point;
  readonly text: string;
}

/** A narrower plot has no room to name the family or its members. */
const MIN_ANNOTATED_WIDTH_PX = 380;

/** A plot with short texts on it, which name the members of a family of curves. */
class AnnotatedPlot extends Plot {
  static override styles: CSSResultGroup = [
    Plot.styles,
    css`
      text {
        stroke-linejoin: round;
        stroke-width: 5;
      }
      .notes text {
        dominant-baseline: central;
        text-anchor: middle;
      }
    `,
  ];

  @property({ attribute: false }) notes: readonly Annotation[] = [];

  /** The curve in front is named first, and the family last. */
  protected override get legendCurves(): Curve[] {
    return super.legendCurves.slice(this.hasRoom ? 0 : 1).reverse();
  }

  private get hasRoom(): boolean {
    return this.widthPx >= MIN_ANNOTATED_WIDTH_PX;
  }

  protected override render(): TemplateResult {
    const texts = this.notes.map(
      ({ at: [x, y], text }) => svg`<text x=${this.xPx(x)} y=${this.yPx(y)}>${text}</text>`,
    );
    return html`${super.render()}
      <svg class="canvas notes" aria-hidden="true">${this.hasRoom ? texts : nothing}</svg>`;
  }
}

defineElement('ob-annotated-plot', AnnotatedPlot);
