/** Our plugins keep the size of their panel in their state, where it is absent if normal. */
import { isPanelSize, type PanelSize } from '../../../gui/panel/panel-size.ts';
import { isObject, OWN_PREFIX, type UnitSettings } from '../../formats/settings/settings.ts';
import type { DocumentUnit, RackDocument } from './rack-document.ts';

export const hasPanelSizes = ({ plugin }: UnitSettings): boolean => plugin.startsWith(OWN_PREFIX);

export function panelSizeOf(unit: DocumentUnit): PanelSize {
  const size = hasPanelSizes(unit) && isObject(unit.state) && unit.state.panelSize;
  return isPanelSize(size) ? size : 'normal';
}

export function withPanelSize<Given extends UnitSettings>(unit: Given, size: PanelSize): Given {
  if (!hasPanelSizes(unit)) return unit;
  const given = isObject(unit.state) ? unit.state : {};
  const state: Record<string, unknown> = { parameterValues: {}, ...given, panelSize: size };
  if (size === 'normal') delete state.panelSize;
  return { ...unit, state };
}

/** True if the chain has panels of ours, and all of them are compact. */
export function isCompactChain({ chain }: RackDocument): boolean {
  const sizes = chain.filter(hasPanelSizes).map(panelSizeOf);
  return sizes.length > 0 && sizes.every((size) => size === 'compact');
}
