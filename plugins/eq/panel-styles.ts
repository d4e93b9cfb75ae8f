import { css, type CSSResult } from 'lit';

export const panelStyles: CSSResult = css`
  .display {
    position: relative;
    display: flex;
    flex: 1;
  }
  .corner {
    margin: 2px 0 0 36px;
    color: var(--muted);
    font-size: 10px;
  }
  .corner select {
    min-height: 24px;
    border-color: transparent;
    background-color: transparent;
    color: inherit;
    pointer-events: auto;
  }
  .news {
    color: var(--accent);
  }
  .solo {
    padding: 0 7px;
    font-size: 11px;
    touch-action: none;
  }
  .page {
    flex: 1 1 500px;
  }
  .page .row {
    flex: 1;
  }
  .band {
    display: contents;
  }
  .bands {
    display: grid;
    flex: 1;
    grid-template-columns: repeat(4, minmax(30px, 1fr));
    gap: 5px;
    margin: 4px 3px;
  }
  .bands button {
    height: 31px;
    padding: 0;
    background: none;
    color: var(--muted);
  }
  .bands .on {
    background: var(--raised);
    color: var(--accent);
    font-weight: 700;
  }
  .bands [aria-pressed='true'] {
    border-color: var(--text);
  }
  .bands .on[aria-pressed='true'],
  .solo[aria-pressed='true'] {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--well);
  }
  .switch-and-type {
    display: grid;
    gap: 5px;
    margin-top: 4px;
  }
  .switch-and-type ::part(caption) {
    display: none;
  }
  .switch-and-type ::part(button),
  .switch-and-type ::part(menu) {
    width: 96px;
    height: 31px;
  }
  .group-controls > ::part(menu) {
    margin-top: 10px;
  }
  /* As wide as the knob whose place it takes. */
  [data-parameter$='Slope']::part(menu) {
    width: 62px;
    padding-left: 4px;
  }
  @container (width < 700px) {
    .picture {
      min-height: 230px;
    }
    .bands {
      grid-template-columns: repeat(8, minmax(24px, 1fr));
      gap: 4px;
    }
  }
  @container (width < 480px) {
    .picture {
      min-height: 190px;
    }
    .corner {
      top: auto;
      bottom: 14px;
    }
    .notice:not(.news) {
      opacity: 0;
    }
    .switch-and-type {
      display: flex;
      flex-basis: 100%;
      justify-content: space-evenly;
    }
  }
`;
