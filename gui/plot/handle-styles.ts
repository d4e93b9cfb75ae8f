import { css, type CSSResult } from 'lit';

export const handleStyles: CSSResult = css`
  :host {
    /* A double tap belongs to the plot, but a swipe beside the handles still scrolls the page. */
    touch-action: manipulation;
    isolation: isolate;
  }
  [part='handle'] {
    --reach: 28px;
    position: absolute;
    display: grid;
    width: var(--reach);
    height: var(--reach);
    margin: calc(var(--reach) / -2);
    place-items: center;
    border-radius: 50%;
    outline: none;
    cursor: grab;
    touch-action: pan-y;
  }
  [part='handle']:active {
    cursor: grabbing;
  }
  @media (pointer: coarse) {
    [part='handle'] {
      --reach: 40px;
    }
  }
  /* Above every handle's reach, so that among close handles a press takes the one that is seen. */
  .dot {
    position: relative;
    z-index: 1;
    box-sizing: border-box;
    width: 18px;
    height: 18px;
    border: 1.5px solid var(--accent);
    border-radius: 50%;
    background: var(--well);
    color: var(--accent);
    font-size: 10px;
    font-weight: 700;
    line-height: 15px;
    text-align: center;
  }
  [data-badge]::after {
    content: attr(data-badge);
    position: absolute;
    top: -9px;
    left: 14px;
    color: var(--accent);
    text-shadow: 0 0 3px var(--well);
  }
  .selected .dot {
    z-index: 2;
    background: var(--accent);
    color: var(--well);
  }
  .dimmed {
    --accent: var(--muted);
  }
  :hover > .dot {
    box-shadow: 0 0 0 4px color-mix(in srgb, var(--accent) 25%, transparent);
  }
  :focus-visible > .dot {
    outline: 2px solid var(--text);
    outline-offset: 2px;
  }
  /* Under the handles, so that a press on one of them never lands on it. */
  slot.filled {
    position: absolute;
    display: flex;
    align-items: center;
    gap: 8px;
    padding: 3px 4px 3px 7px;
    border: 1px solid var(--line);
    border-radius: 6px;
    background: color-mix(in srgb, var(--face) 90%, transparent);
    opacity: 0;
    pointer-events: none;
  }
  :host(:hover) slot,
  :host(:focus-within) slot {
    --button-events: auto;
    opacity: 1;
  }
  ::slotted(button) {
    pointer-events: var(--button-events, none);
  }
`;
