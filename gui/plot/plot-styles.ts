import { css, type CSSResult } from 'lit';

export const plotStyles: CSSResult = css`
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
