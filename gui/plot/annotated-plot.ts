import { css, type CSSResultGroup, html, nothing, svg, type TemplateResult } from 'lit';
import { property } from 'lit/decorators.js';
import { defineElement } from '../define-element.ts';
import { Plot, type Point } from './plot.ts';

export interface Annotation {
  readonly at: Point;
  readonly text: string;
}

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
      /* The curve in front is named first, and the family last. */
      .legend {
        flex-direction: row-reverse;
      }
      /* A small plot has no room to name the family or its members. */
      @container (width < 480px) {
        .notes,
        .legend > :first-child {
          display: none;
        }
      }
    `,
  ];

  @property({ attribute: false }) notes: readonly Annotation[] = [];

  protected override render(): TemplateResult {
    const texts = this.notes.map(
      ({ at: [x, y], text }) => svg`<text x=${this.xPx(x)} y=${this.yPx(y)}>${text}</text>`,
    );
    return html`${super.render()}
      <svg class="canvas notes" aria-hidden="true">${this.widthPx > 0 ? texts : nothing}</svg>`;
  }
}

defineElement('ob-annotated-plot', AnnotatedPlot);
