import { css, type CSSResult } from 'lit';
import { PANEL_SIZES } from '../../../gui/panel/panel-size.ts';
import { UNIT_GAP_PX } from './layout.ts';

export const chainStyles: CSSResult = css`
  /* Compact units share rows. Everything else takes a row of its own. */
  #chain {
    display: flex;
    flex-wrap: wrap;
    align-items: start;
    gap: 16px ${UNIT_GAP_PX}px;
    outline: none;
  }
  #chain > * {
    width: 100%;
  }
  #chain > .chain-bar {
    margin-block: -6px;
  }
  #chain > .unit {
    display: flex;
    flex-direction: column;
    gap: 8px;
    outline: none;
  }
  #chain > .unit.compact {
    width: ${PANEL_SIZES.compact.width}px;
  }
  #chain > .unit.normal {
    max-width: ${PANEL_SIZES.normal.width}px;
    /* Nothing else may come into the rest of the row. */
    margin-right: max(0px, 100% - ${PANEL_SIZES.normal.width}px);
  }
  @media (max-width: 563px) {
    #chain {
      justify-content: center;
    }
    /* Here each compact unit has a row of its own, so the arrows point up and down. */
    .compact .direction {
      display: inline-block;
      rotate: 90deg;
    }
  }
  .foreign {
    position: relative;
    overflow: auto;
  }
  .lane {
    display: grid;
    gap: 6px;
    padding: 6px 12px 12px;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--face);
  }
  .compact .lane {
    padding-inline: 6px;
  }
  .compact .lane .hint {
    visibility: hidden;
    height: 0;
    overflow: hidden;
  }
  .add-lane {
    flex: auto;
  }
  .add-lane select {
    max-width: 190px;
    margin-left: 4px;
  }
  .compact .add-lane select {
    width: 104px;
  }
`;
