import type { Lane, LanePoint } from './lane.ts';

/** Raise it only together with a migration, and a fixture in test/fixtures/states/. */
const VERSION = 1;
const FORMAT = 'outboard-rack';

export const TEMPO_LIMITS_BPM = [20, 400] as const;
export const MAX_UNITS = 32;

export interface UnitSettings {
  /** A catalogue identifier, or the address of another WAM. */
  readonly plugin: string;
  readonly state?: unknown;
  /** The rack's own bypass, for a plugin that has none. */
  readonly bypassed?: boolean;
  readonly lanes?: readonly Lane[];
}

/** What a settings file or a link holds. */
export interface Settings {
  readonly tempoBpm: number;
  /** The built-in material, if that was playing. */
  readonly source?: string;
  readonly chain: readonly UnitSettings[];
}

/** A plugin's own state, as a host saves it. */
export interface BareState {
  readonly parameterValues: Record<string, unknown>;
}

export function writeSettings(settings: Settings, indent?: number): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, ...settings }, null, indent);
}

/** Checks the shape. Errors follow the name of where the text came from. */
export function readSettings(text: string): Settings | BareState {
  if (text === '') throw new Error('is empty.');
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    const cause = text.startsWith('{')
      ? `is damaged or cut off: ${(error as Error).message}.`
      : NOT_SETTINGS;
    throw new Error(cause, { cause: error });
  }
  if (isObject(json) && isObject(json.parameterValues)) return json as unknown as BareState;
  if (!isObject(json) || json.format !== FORMAT) throw new Error(NOT_SETTINGS);

  const { version, tempoBpm = 120, source, chain } = json;
  need(typeof version === 'number' && version >= 1, 'version');
  if (version > VERSION)
    throw new Error(
      `has format version ${version}, newer than this page's ${VERSION}. Update Outboard to open it.`,
    );
  need(isBetween(tempoBpm, ...TEMPO_LIMITS_BPM), 'tempoBpm');
  need(source === undefined || typeof source === 'string', 'source');
  need(Array.isArray(chain) && chain.length <= MAX_UNITS, 'chain');
  return { tempoBpm, source, chain: chain.map(readUnit) };
}

export const NOT_SETTINGS = 'is not a settings file. Those are JSON, as “Save” writes them.';

function readUnit(unit: unknown, index: number): UnitSettings {
  need(isObject(unit) && typeof unit.plugin === 'string', `chain[${index}].plugin`);
  const { state, bypassed, lanes = [] } = unit;
  need(Array.isArray(lanes) && lanes.every(isLane), `chain[${index}].lanes`);
  return { plugin: unit.plugin, state, bypassed: bypassed === true, lanes };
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

function isObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function isBetween(value: unknown, min: number, max: number): value is number {
  return typeof value === 'number' && value >= min && value <= max;
}

function need(condition: boolean, field: string): asserts condition {
  if (!condition) throw new Error(`is damaged: its ${field} is missing or out of range.`);
}
