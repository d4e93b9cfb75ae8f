import type { Menu, MenuItem } from '../../gui/panel/menu.ts';
import { toggledGroup } from '../../gui/plot/handle.ts';
import type { BandEditor } from './band-editor.ts';
import { canBeDynamic, type EqValues, isCut, isDynamic, usesGain, usesQ } from './bands.ts';
import { BAND_NUMBERS, type BandField, parameters } from './parameters.ts';

/** The frame's item for one parameter: its choices, or reset and typing, then lock and MIDI learn. */
type ParameterItem = (id: keyof EqValues, label: string) => MenuItem;

/** The menu on the selected band's handle and button. It has only what that type of band uses. */
export function bandMenu(editor: BandEditor, parameterItem: ParameterItem): Menu {
  const { selected: band, selection, solo } = editor;
  const { number } = band;
  const items = (isUsed: boolean, ...fields: BandField[]): MenuItem[] =>
    isUsed ? fields.map((field) => parameterItem(`band${number}${field}`, field)) : [];
  const dynamics: MenuItem = {
    label: 'Dynamics',
    detail: isDynamic(band) ? parameters.band1Range.format(band.rangeDb) : 'Off',
    submenu: {
      title: `Band ${number} dynamics`,
      description:
        'With a Range, the gain follows the level in this band. All bands share the times.',
      items: [
        ...items(true, 'Range', 'Threshold'),
        parameterItem('attack', 'Attack'),
        parameterItem('release', 'Release'),
      ],
    },
  };
  const groupSize = selection.membersWith(number).length;
  return {
    title: `Band ${number}`,
    items: [
      ...items(true, 'Type'),
      ...items(isCut(band), 'Slope'),
      ...items(true, 'Channel'),
      ...(canBeDynamic(band) ? [dynamics] : []),
      ...items(true, 'Frequency'),
      ...items(usesGain(band), 'Gain'),
      ...items(usesQ(band), 'Q'),
      { label: 'Solo', checked: solo.isOn, run: solo.toggle },
      {
        label: 'Move with group',
        checked: selection.group.includes(number),
        disabled: !band.on,
        run: () => editor.setGroup(toggledGroup(selection.group, number)),
      },
      {
        label: groupSize > 1 ? `Reset ${groupSize} bands` : 'Reset band',
        run: () => editor.reset(number),
      },
      {
        label: groupSize > 1 ? `Switch ${groupSize} bands off` : `Switch ${band.on ? 'off' : 'on'}`,
        run: () => editor.toggle(number),
      },
    ],
  };
}

/** Explains the graph's gestures, and offers those that need a pointer to users who have none. */
export function graphMenu(editor: BandEditor): Menu {
  return {
    title: 'The graph',
    description:
      'Drag a band to move it. The wheel or a pinch sets its Q, and a right-click or long press opens its menu. Double-click to add or remove a band. Drag a box around bands to move them together.',
    items: [
      { label: 'Add a band', run: () => editor.add([1000, 0]) },
      { label: 'Group all bands', run: () => editor.setGroup(BAND_NUMBERS) },
      {
        label: 'Ungroup',
        disabled: editor.selection.group.length === 0,
        run: () => editor.setGroup([]),
      },
    ],
  };
}
