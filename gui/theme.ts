import { css, type CSSResult, unsafeCSS } from 'lit';

/** A picture's background. Canvases need the value, as they cannot read CSS variables. */
export const WELL_COLOR = '#101216';

/**
 * The colours and typeface of all panels. It also resets the text styles that a host's page would pass
 * on.
 */
export const theme: CSSResult = css`
  :host,
  :root {
    --face: #1c1f24;
    --raised: #2a2e36;
    --well: ${unsafeCSS(WELL_COLOR)};
    --line: #363b45;
    --grid: #252a32;
    --text: #e9ebef;
    --muted: #b4bbc7;
    --card: #00000030;
    --track: #ffffff1c;
    --warning: #f5c451;
    --danger: #ff7468;
    color: var(--text);
    color-scheme: dark;
    direction: ltr;
    font:
      400 12px/1.25 system-ui,
      sans-serif;
    font-variant-numeric: tabular-nums;
    letter-spacing: normal;
    text-align: left;
    text-indent: 0;
    text-shadow: none;
    text-transform: none;
    white-space: normal;
  }
`;

/** Native buttons, menus and fields in the panels' style. */
export const nativeControls: CSSResult = css`
  *,
  :host {
    box-sizing: border-box;
  }
  [hidden] {
    display: none !important;
  }
  button,
  select,
  input {
    font: inherit;
    color: var(--text);
  }
  button,
  select {
    min-height: 26px;
    padding: 0 10px;
    border: 1px solid #ffffff1f;
    border-radius: 6px;
    background: #ffffff0f;
    cursor: pointer;
  }
  option,
  optgroup {
    background: var(--face);
    text-align: left;
  }
  /* WebKit paints a drop-down in its own colours unless its native appearance is switched off. */
  select {
    padding: 0 18px 0 7px;
    appearance: none;
    background-image:
      linear-gradient(45deg, transparent 50%, var(--muted) 50%),
      linear-gradient(-45deg, transparent 50%, var(--muted) 50%);
    background-position:
      right 11px center,
      right 7px center;
    background-repeat: no-repeat;
    background-size: 4px 4px;
    text-overflow: ellipsis;
  }
  .icon {
    width: 14px;
    height: 14px;
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.8;
  }
  button:hover:enabled,
  select:hover:enabled {
    border-color: #ffffff66;
  }
  :disabled,
  [aria-disabled='true'] {
    opacity: 0.45;
    cursor: default;
  }
  :focus-visible {
    outline: 2px solid var(--accent);
    outline-offset: 1px;
  }
`;
