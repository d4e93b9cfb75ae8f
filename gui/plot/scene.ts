import { css, type CSSResultGroup, html, LitElement, type TemplateResult } from 'lit';
import { defineElement } from '../define-element.ts';
import { CanvasLayer } from './canvas-layer.ts';
import { SizeController } from './size-controller.ts';

/** One sheet of an illustration. */
export interface SceneLayer {
  /** Everything that `paint` depends on. The layer is painted again only when one of these changes. */
  readonly inputs: readonly unknown[];
  paint(context: CanvasRenderingContext2D, widthPx: number, heightPx: number): void;
}

export interface SceneContent {
  /** What the picture shows, for screen readers. */
  readonly label: string;
  readonly back: SceneLayer;
  /** The part that changes most often. */
  readonly front: SceneLayer;
}

/** An illustration on two canvases, so that changing it causes no layout and no painting of the page. */
export class Scene extends LitElement {
  static override styles: CSSResultGroup = css`
    :host {
      position: relative;
      display: block;
    }
    canvas {
      position: absolute;
      inset: 0;
      width: 100%;
      height: 100%;
      border-radius: inherit;
    }
  `;

  private readonly size = new SizeController(this);
  private content: SceneContent | undefined;
  private layers: CanvasLayer[] | undefined;

  show(content: SceneContent): void {
    if (content.label !== this.content?.label) this.setAttribute('aria-label', content.label);
    this.content = content;
    this.updated();
  }

  protected override render(): TemplateResult {
    return html`<canvas width="0" height="0"></canvas><canvas width="0" height="0"></canvas>`;
  }

  protected override updated(): void {
    const { content, size } = this;
    if (!content || size.widthPx === 0 || size.heightPx === 0) return;
    this.layers ??= [...this.renderRoot.querySelectorAll('canvas')].map((c) => new CanvasLayer(c));
    for (const [index, { inputs, paint }] of [content.back, content.front].entries())
      this.layers[index].draw(size, inputs, (context) =>
        paint(context, size.widthPx, size.heightPx),
      );
  }
}

defineElement('ob-scene', Scene);
