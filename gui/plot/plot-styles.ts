import { css, type CSSResult } from 'lit';
import { LEGEND_HEIGHT_PX } from './legend.ts';

export const plotStyles: CSSResult = css`
  :host {
    position: relative;
    display: block;
    overflow: hidden;
    border-radius: 8px;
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
  .legend {
    height: ${LEGEND_HEIGHT_PX}px;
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
`;
