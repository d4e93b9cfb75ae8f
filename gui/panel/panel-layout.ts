import { css, type CSSResultGroup } from 'lit';
import { nativeControls, theme } from '../theme.ts';

/**
 * Every panel is one size, fixed because hosts measure it before it has rendered. With the `fluid` attribute it takes its container's width instead,
 * and its rows wrap.
 */
export const panelLayout: CSSResultGroup = [
  theme,
  nativeControls,
  css`
    :host {
      display: block;
      flex: none;
      width: 720px;
      height: 460px;
    }
    :host([fluid]) {
      width: 100%;
      height: auto !important;
    }
    .row {
      display: flex;
      gap: 8px;
    }
    :host([fluid]) .row,
    :host([fluid]) .group-controls {
      flex-wrap: wrap;
    }
    /* A picture with a group beside it. */
    .top {
      flex: 1;
    }
    .top .group {
      flex: none;
    }
    :host([fluid]) .top .group {
      flex: auto;
    }
    .picture {
      flex: 1;
      min-width: 0;
      min-height: 110px;
    }
    :host([fluid]) .picture {
      flex: 1 1 auto;
      min-width: 240px;
      min-height: 170px;
    }
    .group {
      display: flex;
      flex: auto;
      flex-direction: column;
      padding: 6px 6px 3px;
      border-radius: 6px;
      background: #22262c;
    }
    .group-title {
      margin: 0 0 4px 3px;
      color: var(--accent);
      font-size: 10px;
      font-weight: 600;
      letter-spacing: 0.1em;
      text-transform: uppercase;
    }
    .group-controls {
      display: flex;
      flex: 1;
      align-items: flex-start;
      justify-content: space-evenly;
      gap: 4px 2px;
    }
  `,
];
