/** The tools for the user's presets. Each returns the message for the user, or throws an error with one. */
import { aboutFile, FileError } from '../../gui/files/file-error.ts';
import { decodeText } from '../../gui/files/decode-text.ts';
import { download } from '../../gui/files/download.ts';
import { isRecord, type ValuesById, withoutBypass } from '../parameter-data.ts';
import {
  readPresets,
  normalizeName,
  type UserPreset,
  writePresets,
} from '../presets/preset-file.ts';
import { presetKeyOf } from '../presets/preset-list.ts';
import type { Editor } from './editor.ts';

const MAX_FILE_BYTES = 4e6;
/** Past this many, the message about locks counts the controls and does not name them. */
const MAX_NAMED_LOCKS = 3;

export function savePreset(editor: Editor, typedName: string): string {
  const name = normalizeName(typedName);
  editor.changeUserPresets(() => {
    editor.node.userPresets.save({ name, values: withoutBypass(editor.values) });
    return { presetKey: presetKeyOf(name, true) };
  });
  return `Saved “${name}”.${storageWarning(editor, name)}`;
}

export function renamePreset(editor: Editor, oldName: string, typedName: string): string {
  const library = editor.node.userPresets;
  const [preset, name] = [existingPreset(editor, oldName), normalizeName(typedName)];
  if (library.find(name)) throw new Error(`You have a preset called “${name}” already.`);
  editor.changeUserPresets(({ otherSide }) => {
    library.rename(preset, name);
    const presetKey = presetKeyOf(name, true);
    const isOnBothSides = otherSide?.presetKey === presetKeyOf(oldName, true);
    return { presetKey, ...(isOnBothSides && { otherSide: { ...otherSide, presetKey } }) };
  });
  return `Renamed it “${name}”.${storageWarning(editor, name)}`;
}

export function deletePreset(editor: Editor, name: string): string {
  const preset = existingPreset(editor, name);
  editor.changeUserPresets(() => editor.node.userPresets.delete(preset));
  return `Deleted “${name}”.`;
}

export function restorePreset(editor: Editor, preset: UserPreset): string {
  let { name } = preset;
  editor.changeUserPresets(() => void (name = editor.node.userPresets.restore(preset)));
  const newName = name === preset.name ? '' : ` as “${name}”`;
  return `Brought back “${preset.name}”${newName}.${storageWarning(editor, name)}`;
}

/** @param held The values that a preset would have set but for their locks. */
export function describeHeldBack(editor: Editor, held: ValuesById): string {
  const { parameters } = editor.node.definition;
  const ids = Object.keys(held);
  if (ids.length > MAX_NAMED_LOCKS) return `${ids.length} locked controls keep their values.`;
  const labels = new Intl.ListFormat('en-GB').format(ids.map((id) => parameters[id].label));
  if (ids.length > 1) return `${labels} are locked, and keep their values.`;
  const [id] = ids;
  const { format } = parameters[id];
  return `${labels} is locked at ${format(editor.values[id])}. The preset has ${format(held[id])}.`;
}

/** Exports all of the user's presets, or else the current settings as one preset. */
export function exportPresets(editor: Editor, all: boolean): string {
  const { definition } = editor.node;
  const name = editor.presetStatus.name ?? 'Custom';
  const presets = all
    ? editor.presets.userPresets
    : [{ name, values: withoutBypass(editor.values) }];
  const fileName = `${definition.name} - ${all ? 'my presets' : name}.json`;
  const text = JSON.stringify(writePresets(definition, presets), null, 2);
  download(new Blob([text], { type: 'application/json' }), fileName);
  return `Exported “${fileName}”.`;
}

/** If the file holds only one preset, that preset is also loaded. */
export async function importPresets(editor: Editor, file: File): Promise<string> {
  try {
    const presets = presetsIn(editor, await readJson(file));
    let names: string[] = [];
    editor.changeUserPresets(() => void (names = editor.node.userPresets.import(presets)));
    if (names.length > 1) return `Imported ${names.length} presets.`;
    editor.choosePreset(editor.presets.find(presetKeyOf(names[0], true))!);
    return `Imported “${names[0]}”.`;
  } catch (cause) {
    throw aboutFile(file.name, cause);
  }
}

function existingPreset({ node }: Editor, name: string): UserPreset {
  const preset = node.userPresets.find(name);
  if (!preset) throw new Error(`“${name}” has been deleted.`);
  return preset;
}

function storageWarning({ node }: Editor, name: string): string {
  if (node.userPresets.isStored(name)) return '';
  return ' This host gives no storage, so it is kept in the project. Export it to be safe.';
}

function presetsIn({ node }: Editor, json: unknown): UserPreset[] {
  if (isRecord(json) && (json.parameterValues || json.chain)) {
    throw new FileError('holds a host’s settings, not presets. The rack opens it.');
  }
  const presets = readPresets(node.definition, json, 'refuse');
  if (presets.length === 0) throw new FileError('holds no presets.');
  return presets;
}

async function readJson(file: File): Promise<unknown> {
  if (file.size > MAX_FILE_BYTES)
    throw new FileError('is over 4 MB, so it is not a file of presets.');
  if (file.size === 0) throw new FileError('is empty.');
  try {
    return JSON.parse(decodeText(new Uint8Array(await file.arrayBuffer())));
  } catch (cause) {
    throw new FileError(`cannot be read as JSON: ${(cause as Error).message}`, { cause });
  }
}
