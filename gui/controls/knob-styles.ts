import { css, type CSSResult } from 'lit';

export const knobStyles: CSSResult = css`
  :host {
    --diameter: 46px;
    width: max(62px, var(--diameter));
    gap: 0;
  }
  :host([size='small']) {
    --diameter: 36px;
  }
  :host([size='large']) {
    --diameter: 92px;
    font-size: 14px;
  }
  @container (width < 480px) {
    :host([size='large']) {
      --diameter: 64px;
    }
  }
  :host([size='large']) [part='caption'] {
    color: var(--text);
    font-size: 13px;
    font-weight: 600;
  }
  [part='dial'] {
    width: var(--diameter);
    height: var(--diameter);
    margin-top: 3px;
    border-radius: 50%;
    cursor: ns-resize;
    touch-action: pan-y;
  }
  svg {
    display: block;
    fill: none;
    stroke-linecap: round;
  }
  .track {
    stroke: var(--line);
    stroke-width: 6;
  }
  .travel {
    stroke: var(--accent);
    stroke-width: 6;
  }
  .cap {
    fill: #323741;
    stroke: #0c0d10;
    stroke-width: 2;
  }
  [part='dial']:hover .cap {
    fill: #3b414d;
  }
  .pointer {
    stroke: var(--text);
    stroke-width: 5;
  }
  [part='readout'],
  input {
    width: 100%;
    height: 20px;
    min-height: 0;
    padding: 0;
    border: 1px solid transparent;
    border-radius: 4px;
    background: none;
    text-align: center;
    white-space: nowrap;
    cursor: text;
  }
  input {
    background: var(--well);
  }
  input[aria-invalid='true'] {
    outline-color: var(--danger);
  }
  [role='alert'] {
    position: absolute;
    z-index: 1;
    bottom: 24px;
    width: 104px;
    padding: 4px;
    border: 1px solid var(--danger);
    border-radius: 4px;
    background: var(--well);
    font-size: 11px;
    text-align: center;
  }
`;
