import { css, type CSSResultGroup } from 'lit';
import { nativeControls, theme } from '../theme.ts';
import { PANEL_SIZES } from './panel-size.ts';

const { compact, normal, large } = PANEL_SIZES;

/**
 * A panel's dimensions are fixed, because hosts measure it before it has rendered. In a narrower
 * container, the `@container` rules wrap its rows and it grows taller. With the `fluid` attribute it also
 * fills a wider one.
 */
export const panelLayout: CSSResultGroup = [
  theme,
  nativeControls,
  css`
    :host {
      --panel-height: ${normal.height}px;
      display: block;
      flex: none;
      width: ${normal.width}px;
      min-width: 240px;
      max-width: 100%;
      min-height: var(--panel-height);
      container-type: inline-size;
    }
    :host([size='large']) {
      --panel-height: ${large.height}px;
      width: ${large.width}px;
    }
    :host([fluid]) {
      width: 100%;
    }
    :host([size='compact']) {
      --panel-height: ${compact.height}px;
      width: ${compact.width}px;
    }
    .frame {
      height: var(--panel-height);
    }
    .surface {
      position: relative;
      outline: none;
      isolation: isolate;
    }
    .tooltip {
      position: absolute;
      z-index: 5;
      width: max-content;
      max-width: min(250px, 100% - 8px);
      padding: 6px 9px;
      border-radius: 6px;
      background: #eef0f4;
      box-shadow: 0 4px 16px #0009;
      color: #14161b;
      font-size: 11px;
      line-height: 1.35;
      pointer-events: none;
    }
    :is(button, select)[slot='foot'],
    [slot='foot'] :is(button, select) {
      flex: none;
      min-height: 24px;
      border-radius: 13px;
      font-size: 11px;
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
      border-radius: 8px;
      background: var(--card);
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
    @container (width < 700px) {
      :host(:not([size='compact'])) .frame {
        height: auto;
        min-height: var(--panel-height);
      }
      :where(.normal) :is(.row, .group-controls) {
        flex-wrap: wrap;
      }
      .top .group {
        flex: auto;
      }
      :where(.normal) .picture {
        flex: 1 1 auto;
        min-width: 210px;
        min-height: 130px;
      }
    }
  `,
];
