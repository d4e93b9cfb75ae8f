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
`;
