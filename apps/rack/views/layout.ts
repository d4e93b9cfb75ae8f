import { PANEL_SIZES } from '../../../gui/panel/panel-size.ts';
import { panelSizeOf } from '../document/panel-size.ts';
import type { DocumentUnit } from '../document/rack-document.ts';

export const UNIT_GAP_PX = 12;
/** The narrowest column of tools, with the page's margins and a scroll bar. */
const TOOLS_ALLOWANCE_PX = 380;

export interface Layout {
  /** The width that the chain would like: its widest panel, or its longest run of compact ones. */
  readonly chainWidthPx: number;
  /** True if the tools fit beside the chain. Otherwise they go below it. */
  readonly hasSideColumn: boolean;
}

export function layoutFor(chain: readonly DocumentUnit[], windowWidthPx: number): Layout {
  let [widestPanelPx, widestRowPx, rowPx] = [PANEL_SIZES.normal.width as number, 0, 0];
  for (const size of chain.map(panelSizeOf)) {
    rowPx = size === 'compact' ? rowPx + PANEL_SIZES.compact.width + UNIT_GAP_PX : 0;
    widestRowPx = Math.max(widestRowPx, rowPx - UNIT_GAP_PX);
    widestPanelPx = Math.max(widestPanelPx, PANEL_SIZES[size].width);
  }
  const hasSideColumn = windowWidthPx >= widestPanelPx + TOOLS_ALLOWANCE_PX;
  return { chainWidthPx: Math.max(widestPanelPx, widestRowPx), hasSideColumn };
}
