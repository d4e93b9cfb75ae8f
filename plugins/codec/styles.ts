import { css, type CSSResult } from 'lit';

export const codecStyles: CSSResult = css`
  .top .group {
    flex: 0 0 184px;
  }
  .page .row {
    min-height: 138px;
  }
  /* Controls side by side, over a foot that holds a button, a menu or the meters. */
  .stack {
    display: flex;
    flex: 1;
    flex-direction: column;
    align-self: stretch;
    justify-content: space-between;
    gap: 4px;
    padding: 0 3px 4px;
  }
  .head {
    display: flex;
    justify-content: space-evenly;
  }
  .top .head {
    flex: 1;
    flex-direction: column;
    gap: 4px;
  }
  .foot {
    display: grid;
    min-height: 28px;
  }
  .foot [data-parameter] {
    flex-direction: row;
    justify-content: center;
    gap: 8px;
  }
  /* These leave room for their longest values. */
  [data-parameter='azimuth'] {
    width: 70px;
  }
  [data-parameter='reference'] {
    width: 78px;
  }
  [data-parameter='ultrasonicFilter'] {
    gap: 13px;
  }
  .level {
    --bar-height: 8px;
    font-family: ui-monospace, monospace;
  }
  [role='status'] {
    margin: -3px 4px;
    color: var(--muted);
    font-size: 11px;
    text-align: center;
  }
  [role='status'].fault {
    color: var(--warning);
  }
  @container (width < 700px) {
    .page .row {
      min-height: 0;
    }
    .stack:has(.foot [data-parameter]) {
      flex-direction: row;
      justify-content: space-evenly;
    }
    .foot [data-parameter] {
      flex-direction: column;
      justify-content: start;
      gap: 13px;
    }
  }
  @container (width < 480px) {
    .top .group {
      flex-basis: 100%;
    }
    .top .head {
      flex-direction: row;
    }
  }
`;
