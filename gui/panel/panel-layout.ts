import { css, type CSSResultGroup } from 'lit';
import { nativeControls, theme } from '../theme.ts';

export const PANEL_WIDTH_PX = 720;
export const PANEL_HEIGHT_PX = 460;

/**
 * Every panel is one size, fixed because hosts measure it before it has rendered. In a narrower
 * container its rows wrap and it grows taller: see `@container`. With the `fluid` attribute it also
 * fills a wider one.
 */
export const panelLayout: CSSResultGroup = [
  theme,
  nativeControls,
  css`
    :host {
      display: block;
      flex: none;
      width: ${PANEL_WIDTH_PX}px;
      min-width: 240px;
      max-width: 100%;
      min-height: ${PANEL_HEIGHT_PX}px;
      container-type: inline-size;
    }
    :host([fluid]) {
      width: 100%;
    }
    .frame {
      height: ${PANEL_HEIGHT_PX}px;
    }
    .rest {
      outline: none;
    }
    .row,
    .page {
      display: flex;
      gap: 8px;
    }
    .page {
      flex-direction: column;
    }
    /* A picture with a group beside it. */
    .top {
      flex: 1;
      min-height: 0;
    }
    .top .group {
      flex: none;
    }
    .picture {
      flex: 1;
      min-width: 0;
      min-height: 90px;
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
    @container (width >= 700px) {
      .top.above-two-rows ob-knob {
        --diameter: 72px;
      }
    }
    @container (width < 700px) {
      .frame {
        height: auto;
        min-height: ${PANEL_HEIGHT_PX}px;
      }
      .row,
      .group-controls {
        flex-wrap: wrap;
      }
      .top .group {
        flex: auto;
      }
      .picture {
        flex: 1 1 auto;
        min-width: 210px;
        min-height: 130px;
      }
    }
  `,
];
