import { css, type CSSResult } from 'lit';

export const knobStyles: CSSResult = css`
  :host {
    --diameter: 50px;
    --ring-width: 6.5px;
    --cap-color: var(--cap, color-mix(in srgb, var(--accent) 7%, #323640));
    --ink: var(--text);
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
  /* The main knobs are of bright metal, so that the eye finds them first. */
  :host([size='large']),
  :host([size='huge']) {
    --cap-color: var(--cap, #a6acb6);
    --ink: #14161b;
    font-size: 14px;
  }
  :host([dimmed]) {
    --cap-color: #3a3e46;
  }
  /* A pointer is dark on a light cap, and light on a dark one. */
  @supports (color: oklch(from red l c h)) {
    :host([size]) {
      --ink: oklch(from var(--cap-color) clamp(0.2, (0.62 - l) * 100, 0.97) 0 0);
    }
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
  /* The readout moves up into the ring's opening. */
  :host(:is([size='large'], [size='huge']):not([inline])) [part='dial'] {
    margin-bottom: calc(var(--diameter) * -0.06);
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
  /* The cap is a bevelled skirt and a top that was turned on a lathe, both lit from above. */
  [part='dial']::before,
  [part='dial']::after {
    content: '';
    position: absolute;
    border-radius: 50%;
  }
  [part='dial']::before {
    inset: 13%;
    background: linear-gradient(#ffffff4d, #0000 42%, #000a) #22252c;
    box-shadow:
      0 0 0 1px #000a,
      0 calc(var(--diameter) / 18) calc(var(--diameter) / 9) #000a;
  }
  [part='dial']::after {
    inset: 17.5%;
    background: conic-gradient(
        #fff8,
        #0004 12%,
        #fff2 25%,
        #0005 38%,
        #fff6 50%,
        #0005 62%,
        #fff2 75%,
        #0004 88%,
        #fff8
      )
      var(--cap-color);
    background-blend-mode: overlay;
    box-shadow: inset 0 0 0 1px #ffffff1a;
  }
  [part='dial']:hover::after {
    background-color: color-mix(in srgb, var(--cap-color) 90%, #fff);
  }
  [part='dial'] svg,
  canvas {
    position: absolute;
    z-index: 1;
    inset: 0;
    width: 100%;
    height: 100%;
    pointer-events: none;
  }
  [part='dial'] svg {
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
    stroke: var(--pointer, var(--ink));
    stroke-width: calc(0.8 * var(--ring-width));
  }
  [part='readout'],
  input {
    position: relative;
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
  /* The canvas is wider than the knob, to fit a long readout. */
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
