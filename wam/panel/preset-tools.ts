/** What the tools do with the user's presets. Each returns what to tell the user, or throws it. */
import { aboutFile, FileError } from '../../gui/files/file-error.ts';
import { decodeText } from '../../gui/files/decode-text.ts';
import { download } from '../../gui/files/download.ts';
import { isRecord } from '../parameter-data.ts';
import {
  readPresets,
  normalizeName,
  type UserPreset,
  writePresets,
} from '../presets/preset-file.ts';
import type { Editor } from './editor.ts';
import { userPresetKey, withoutBypass } from './preset-list.ts';

const MAX_FILE_BYTES = 4e6;
const NO_STORAGE =
  ' This host gives no storage, so it is kept in the project. Export it to be safe.';

export function savePreset(editor: Editor, typedName: string): string {
  const preset = { name: normalizeName(typedName), values: withoutBypass(editor.values) };
  const isStored = editor.node.userPresets.save(preset);
  editor.follow(userPresetKey(preset.name));
  return `Saved “${preset.name}”.${isStored ? '' : NO_STORAGE}`;
}

export function renamePreset(editor: Editor, oldName: string, typedName: string): string {
  const library = editor.node.userPresets;
  const [preset, name] = [library.find(oldName), normalizeName(typedName)];
  if (!preset) throw new Error(`“${oldName}” has been deleted.`);
  if (library.find(name)) throw new Error(`You have a preset called “${name}” already.`);
  const isStored = library.save({ ...preset, name });
  library.delete(oldName);
  editor.follow(userPresetKey(name));
  return `Renamed it “${name}”.${isStored ? '' : NO_STORAGE}`;
}

export function deletePreset(editor: Editor, name: string): string {
  editor.node.userPresets.delete(name);
  return `Deleted “${name}”. The controls keep their settings, which you can save again.`;
}

/** The present settings, or else all of the user's presets. */
export function exportPresets(editor: Editor, all: boolean): string {
  const { definition } = editor.node;
  const name = editor.presetStatus.entry?.name ?? 'Custom';
  const presets = all ? editor.presets.own : [{ name, values: withoutBypass(editor.values) }];
  const fileName = `${definition.name} - ${all ? 'my presets' : name}.json`;
  const text = JSON.stringify(writePresets(definition, presets), null, 2);
  download(new Blob([text], { type: 'application/json' }), fileName);
  return `Exported “${fileName}”.`;
}

/** A file of one preset is also chosen. */
export async function importPresets(editor: Editor, file: File): Promise<string> {
  try {
    const names = editor.node.userPresets.import(presetsIn(editor, await readJson(file)));
    if (names.length > 1) return `Imported ${names.length} presets.`;
    editor.choosePreset(editor.presets.entries.find(({ key }) => key === userPresetKey(names[0]))!);
    return `Imported “${names[0]}”.`;
  } catch (cause) {
    throw aboutFile(file.name, cause);
  }
}

function presetsIn({ node }: Editor, json: unknown): UserPreset[] {
  if (isRecord(json) && (json.parameterValues || json.chain)) {
    throw new FileError('holds a host’s settings, not presets. The rack opens it.');
  }
  const presets = readPresets(node.definition, json);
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
