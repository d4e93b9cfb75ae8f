import { PANEL_SIZES } from '../../../gui/panel/panel-size.ts';
import { panelSizeOf } from '../document/panel-size.ts';
import type { DocumentUnit } from '../document/rack-document.ts';

export const UNIT_GAP_PX = 12;
const COMPACT_PITCH_PX = PANEL_SIZES.compact.width + UNIT_GAP_PX;
/** The page's margins and a scroll bar. */
const MARGINS_PX = 44;
/** The narrowest column of tools, with the gap before it. */
const TOOLS_WIDTH_PX = 336;

export interface Layout {
  /** The width that the chain would like: its widest panel, or its longest run of compact ones. */
  readonly chainWidthPx: number;
  /** True if the tools fit beside the chain. Otherwise they go below it. */
  readonly hasSideColumn: boolean;
}

export function layoutFor(chain: readonly DocumentUnit[], windowWidthPx: number): Layout {
  let [widestPanelPx, widestRowPx, rowPx] = [PANEL_SIZES.normal.width as number, 0, 0];
  for (const size of chain.map(panelSizeOf)) {
    rowPx = size === 'compact' ? rowPx + COMPACT_PITCH_PX : 0;
    widestRowPx = Math.max(widestRowPx, rowPx - UNIT_GAP_PX);
    widestPanelPx = Math.max(widestPanelPx, PANEL_SIZES[size].width);
  }
  // The tools move below the chain if more compact units then fit in a row.
  const fitting = (roomPx: number): number =>
    Math.floor((Math.min(roomPx, widestRowPx) + UNIT_GAP_PX) / COMPACT_PITCH_PX);
  const roomAlonePx = windowWidthPx - MARGINS_PX;
  const roomBesidePx = roomAlonePx - TOOLS_WIDTH_PX;
  const hasSideColumn =
    roomBesidePx >= widestPanelPx && fitting(roomBesidePx) === fitting(roomAlonePx);
  return { chainWidthPx: Math.max(widestPanelPx, widestRowPx), hasSideColumn };
}
