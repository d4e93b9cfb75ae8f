/** The outer dimensions of every panel at each size, in CSS pixels. */
export const PANEL_SIZES = {
  compact: { width: 264, height: 380 },
  normal: { width: 720, height: 460 },
  large: { width: 1080, height: 690 },
} as const;

export type PanelSize = keyof typeof PANEL_SIZES;

export const isPanelSize = (name: unknown): name is PanelSize =>
  typeof name === 'string' && Object.hasOwn(PANEL_SIZES, name);
