import { FileError } from '../../../gui/files/file-error.ts';
import { binaryReplacer, binaryReviver } from './binary-json.ts';
import type { Lane, LanePoint } from './lane.ts';

/** Raise the version only together with a migration and a fixture in test/fixtures/states/. */
const VERSION = 1;
const FORMAT = 'outboard-rack';

export const TEMPO_LIMITS_BPM = [20, 400] as const;
export const MAX_UNITS = 32;
export const DEFAULT_TEMPO_BPM = 120;
/** A plugin of ours has this prefix and its effect's id as its identifier. */
export const OWN_PREFIX = 'outboard.';

export interface UnitSettings {
  /** A catalogue identifier, or the address of another WAM. */
  readonly plugin: string;
  readonly state?: unknown;
  /** The rack's bypass for another maker's plugin. On one of ours, it switches on that plugin's Bypass. */
  readonly bypassed?: boolean;
  readonly lanes?: readonly Lane[];
}

/** What a settings file or a link holds. */
export interface RackSettings {
  readonly tempoBpm: number;
  /** The name of the built-in material, unless the source was a file or the live input. */
  readonly source?: string;
  readonly chain: readonly UnitSettings[];
  /** Fields of the file that the format does not have, such as mistyped ones. */
  readonly unknownFields?: readonly string[];
}

/** A plugin's own state, as a host saves it. */
export interface BareState {
  /** The id of the effect that saved the state. States from the first two releases have none. */
  readonly effect?: unknown;
  readonly parameterValues: Record<string, unknown>;
}

export function writeSettings(settings: RackSettings, indent?: number): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, ...settings }, binaryReplacer, indent);
}

/** Parses settings or a bare state, and throws a `FileError` if the text has the wrong shape. */
export function readSettings(text: string): RackSettings | BareState {
  const json = parseJson(text);
  if (isObject(json) && isObject(json.parameterValues)) return withNumbers(json) as BareState;
  if (!isObject(json) || json.format !== FORMAT) throw new FileError(NOT_SETTINGS);

  const { source, chain } = json;
  const [version, tempoBpm] = [json.version, json.tempoBpm ?? DEFAULT_TEMPO_BPM].map(asNumber);
  requireField(typeof version === 'number' && version >= 1, 'version');
  if (version > VERSION)
    throw new FileError(
      `has format version ${version}, newer than this release's ${VERSION}. Update Outboard to open it.`,
    );
  requireField(isBetween(tempoBpm, ...TEMPO_LIMITS_BPM), 'tempoBpm');
  requireField(source === undefined || typeof source === 'string', 'source');
  requireField(Array.isArray(chain) && chain.length <= MAX_UNITS, 'chain');
  const units = chain.map(readUnit);
  const unknownFields = [
    ...fieldsBesides(json, 'format version tempoBpm source chain'),
    ...chain.flatMap((unit) => fieldsBesides(unit, 'plugin state bypassed lanes')),
  ];
  return { tempoBpm, source, chain: units, ...(unknownFields.length > 0 && { unknownFields }) };
}

function parseJson(text: string): unknown {
  if (text === '') throw new FileError('is empty.');
  try {
    return JSON.parse(text, binaryReviver);
  } catch (cause) {
    const comment = text
      .split(/\r\n?|\n/)
      .findIndex((line) => /^\s*(\/\/|\/\*|#|;|--|<!--)/.test(line));
    const holdsSettings = /"(format|parameterValues)"/.test(text);
    let problem = NOT_SETTINGS;
    if (holdsSettings && comment >= 0)
      problem = `has a comment on line ${comment + 1}, which JSON does not allow. Take it out.`;
    else if (text.startsWith('{')) problem = `is damaged or cut off: ${(cause as Error).message}.`;
    else if (holdsSettings && !text.startsWith('['))
      problem = 'has other text before its JSON, which must start with “{”. Take it out.';
    throw new FileError(problem, { cause });
  }
}

const fieldsBesides = (object: object, known: string): string[] =>
  Object.keys(object).filter((field) => !known.split(' ').includes(field));

/** Reads text such as "7.5" or "−0,25" as a number. "1,200" stays text: it could mean 1.2 or 1200. */
function asNumber(value: unknown): unknown {
  if (typeof value !== 'string' || /^\s*[-−+]?[1-9]\d{0,2},\d{3}\s*$/.test(value)) return value;
  const plain = value.trim().replace('−', '-').replace(',', '.');
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) ? Number(plain) : value;
}

/** Converts the numbers that a state of ours holds as text, as a hand-written file may. */
function withNumbers(state: unknown): unknown {
  if (!isObject(state) || !isObject(state.parameterValues)) return state;
  const entries = Object.entries(state.parameterValues).map(([id, entry]) => {
    if (!isObject(entry)) return [id, entry];
    const { value, normalized } = entry;
    // As text, "false" would count as true.
    const isFalse = typeof normalized === 'string' && /^(false|0)$/i.test(normalized.trim());
    return [id, { ...entry, value: asNumber(value), ...(isFalse && { normalized: false }) }];
  });
  const version = state.version === undefined ? {} : { version: asNumber(state.version) };
  return { ...state, ...version, parameterValues: Object.fromEntries(entries) };
}

export const NOT_SETTINGS = 'is not a settings file. Those are JSON, as “Save” writes them.';

function readUnit(unit: unknown, index: number): UnitSettings {
  requireField(isObject(unit) && typeof unit.plugin === 'string', `chain[${index}].plugin`);
  const { plugin, state, bypassed, lanes: given = [] } = unit;
  const lanes = Array.isArray(given) && given.map(withNumericPoints);
  requireField(lanes && lanes.every(isLane), `chain[${index}].lanes`);
  return {
    plugin,
    state: plugin.startsWith(OWN_PREFIX) ? withNumbers(state) : state,
    bypassed: bypassed === true || bypassed === 'true',
    lanes,
  };
}

function withNumericPoints(lane: unknown): unknown {
  if (!isObject(lane) || !Array.isArray(lane.points)) return lane;
  const points = lane.points.map((point) => (Array.isArray(point) ? point.map(asNumber) : point));
  return { ...lane, points };
}

function isLane(lane: unknown): lane is Lane {
  if (!isObject(lane) || typeof lane.parameter !== 'string' || !Array.isArray(lane.points))
    return false;
  const inOrder = (point: unknown, index: number, points: LanePoint[]): boolean =>
    Array.isArray(point) &&
    isBetween(point[0], points[index - 1]?.[0] ?? 0, 1) &&
    isBetween(point[1], 0, 1);
  return lane.points.length > 0 && lane.points.every(inOrder);
}

export function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isBetween(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && value >= min && value <= max;
}

function requireField(condition: boolean, field: string): asserts condition {
  if (!condition) throw new FileError(`is damaged: its ${field} is missing or out of range.`);
}
