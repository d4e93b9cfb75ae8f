import { css, type CSSResult } from 'lit';

export const handleStyles: CSSResult = css`
  :host {
    /* A double tap and a pinch belong to the plot, but a swipe beside the handles scrolls the page. */
    touch-action: pan-y;
    isolation: isolate;
  }
  /* Invisible, since the handles are drawn on a canvas. */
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
    touch-action: none;
  }
  @media (pointer: coarse) {
    [part='handle'] {
      --reach: 44px;
    }
  }
  /* The visible part lies above every handle's hit area, so a right-click hits the handle that is seen. */
  [part='handle']::after {
    content: '';
    z-index: 1;
    width: 18px;
    height: 18px;
    border-radius: 50%;
  }
  [part='handle'].selected::after {
    z-index: 2;
  }
  slot {
    position: absolute;
    top: 0;
    left: 0;
    display: flex;
    align-items: center;
  }
`;
