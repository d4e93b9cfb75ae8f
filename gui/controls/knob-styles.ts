import { css, type CSSResult } from 'lit';

export const knobStyles: CSSResult = css`
  :host {
    --diameter: 50px;
    --ring-width: 6.5px;
    width: max(62px, var(--diameter));
    gap: 0;
  }
  :host([size='small']) {
    --diameter: 38px;
    --ring-width: 7.5px;
  }
  :host([size='large']) {
    --diameter: 84px;
    --ring-width: 5px;
  }
  :host([size='huge']) {
    --diameter: 124px;
    --ring-width: 4px;
  }
  :host([size='large']),
  :host([size='huge']) {
    font-size: 14px;
  }
  @container (width < 480px) {
    :host([size='large']) {
      --diameter: 68px;
    }
    :host([size='huge']) {
      --diameter: 100px;
    }
  }
  :host([size='large']) [part='caption'],
  :host([size='huge']) [part='caption'] {
    color: var(--text);
    font-size: 12px;
    font-weight: 700;
    letter-spacing: 0.09em;
    text-transform: uppercase;
  }
  [part='dial'] {
    position: relative;
    width: var(--diameter);
    height: var(--diameter);
    flex: none;
    margin-top: 3px;
    border-radius: 50%;
    cursor: ns-resize;
    touch-action: pan-y;
  }
  /* The cap is a bevelled skirt and a dished top, both lit from above. */
  [part='dial']::before,
  [part='dial']::after {
    content: '';
    position: absolute;
    border-radius: 50%;
  }
  [part='dial']::before {
    inset: 14%;
    background: linear-gradient(#ffffff38, #0000 45%, #0009) var(--cap);
    box-shadow:
      0 0 0 1px #000a,
      0 calc(var(--diameter) / 18) calc(var(--diameter) / 9) #000a;
  }
  [part='dial']::after {
    inset: 18.5%;
    background: linear-gradient(#0000002e, #ffffff12) var(--cap);
    box-shadow: 0 0 0 0.5px #0005;
  }
  [part='dial']:hover::after {
    background: linear-gradient(#0000000f, #ffffff24) var(--cap);
  }
  svg,
  canvas {
    position: absolute;
    z-index: 1;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
  svg {
    fill: none;
    stroke-linecap: round;
    stroke-width: var(--ring-width);
  }
  .track {
    stroke: var(--track);
  }
  .travel {
    stroke: var(--accent);
  }
  .pointer {
    stroke: var(--pointer, var(--text));
    stroke-width: calc(0.8 * var(--ring-width));
  }
  [part='readout'],
  input {
    width: 100%;
    height: 20px;
    min-height: 0;
    padding: 0;
    border: 0;
    border-radius: 4px;
    background: none;
    line-height: 20px;
    white-space: nowrap;
    cursor: text;
  }
  [part='readout'] {
    display: flex;
    justify-content: center;
    contain: size layout;
  }
  [part='readout']:hover,
  input {
    background: var(--track);
  }
  input {
    text-align: center;
  }
  input[aria-invalid='true'] {
    outline-color: var(--danger);
  }
  /* Wider than the knob, as a long readout is. */
  canvas {
    left: -12px;
    width: calc(100% + 24px);
  }
  :host([inline]) {
    display: inline-grid;
    grid-template-columns: var(--diameter) 1fr;
    gap: 0 6px;
    width: calc(var(--diameter) + 66px);
  }
  :host([inline]) [part='dial'] {
    grid-area: 1 / 1 / 3;
    margin: 0;
  }
  :host([inline]) [part='caption'] {
    align-self: end;
  }
  :host([inline]) :is([part='readout'], input) {
    align-self: start;
    justify-content: start;
    text-align: left;
  }
  [role='alert'] {
    position: absolute;
    z-index: 2;
    bottom: 24px;
    width: 104px;
    padding: 4px;
    border: 1px solid var(--danger);
    border-radius: 4px;
    background: var(--face);
    font-size: 11px;
    text-align: center;
  }
`;
