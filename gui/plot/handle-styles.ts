import { css, type CSSResult } from 'lit';

export const handleStyles: CSSResult = css`
  :host {
    /* A double tap belongs to the plot, but a swipe beside the handles still scrolls the page. */
    touch-action: manipulation;
  }
  [part='handle'] {
    position: absolute;
    display: grid;
    width: 28px;
    height: 28px;
    place-items: center;
    border-radius: 50%;
    outline: none;
    cursor: grab;
    touch-action: none;
    translate: -50% -50%;
  }
  [part='handle']:active {
    cursor: grabbing;
  }
  @media (pointer: coarse) {
    [part='handle'] {
      width: 40px;
      height: 40px;
    }
  }
  .dot {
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
    pointer-events: none;
  }
  .selected {
    z-index: 1;
  }
  .selected .dot {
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
