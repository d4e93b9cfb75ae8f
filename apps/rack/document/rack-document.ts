import { dequal } from 'dequal';
import type { Lane } from '../../formats/settings/lane.ts';
import type { RackSettings, UnitSettings } from '../../formats/settings/settings.ts';

/** Names a source without holding its audio. `key` is unique to one opening of a file or a device. */
export type SourceChoice =
  | { readonly kind: 'built-in'; readonly name: string }
  | { readonly kind: 'file'; readonly key: string; readonly name: string }
  | {
      readonly kind: 'live';
      readonly key: string;
      /** Undefined for the system's default device. */
      readonly deviceId?: string;
      /** 0 plays inputs 1 and 2 as stereo. 1 or 2 plays that input on both sides. */
      readonly input: number;
    };

export interface DocumentUnit extends UnitSettings {
  /** Stays the same through every edit, so that the unit keeps its plugin instance. */
  readonly id: string;
  readonly lanes: readonly Lane[];
  /**
   * True once a plugin has accepted the state and filled in what it left out. Only such a state can be
   * given to an instance that is already running, because a partial one would merge with its values.
   */
  readonly isComplete?: boolean;
}

/** All of the user's work on a page, as a plain, immutable value. Every edit makes a new one. */
export interface RackDocument {
  readonly tempoBpm: number;
  readonly source: SourceChoice;
  readonly chain: readonly DocumentUnit[];
}

export function newUnit({ plugin, state, bypassed, lanes = [] }: UnitSettings): DocumentUnit {
  return { id: crypto.randomUUID(), plugin, state, bypassed, lanes };
}

export function documentFrom(settings: RackSettings, source: SourceChoice): RackDocument {
  return { tempoBpm: settings.tempoBpm, source, chain: settings.chain.map(newUnit) };
}

/** The part of a document that a settings file or a link holds. */
export function settingsFrom({ tempoBpm, source, chain }: RackDocument): RackSettings {
  return {
    tempoBpm,
    source: source.kind === 'built-in' ? source.name : undefined,
    chain: chain.map(({ plugin, state, bypassed, lanes }) => ({
      plugin,
      state,
      ...(bypassed && { bypassed }),
      lanes,
    })),
  };
}

/** True if a user could not tell the two documents apart. Units' ids are not compared. */
export function isSameWork(one: RackDocument, other: RackDocument): boolean {
  return dequal(one.source, other.source) && dequal(settingsFrom(one), settingsFrom(other));
}

export function findUnit({ chain }: RackDocument, id: string): DocumentUnit | undefined {
  return chain.find((unit) => unit.id === id);
}

export function withUnit(
  document: RackDocument,
  id: string,
  change: (unit: DocumentUnit) => Partial<DocumentUnit>,
): RackDocument {
  const chain = document.chain.map((unit) =>
    unit.id === id ? { ...unit, ...change(unit) } : unit,
  );
  return { ...document, chain };
}

export function withUnitMoved(document: RackDocument, id: string, places: number): RackDocument {
  const from = document.chain.findIndex((unit) => unit.id === id);
  if (from < 0 || from + places < 0) return document;
  const chain = [...document.chain];
  chain.splice(from + places, 0, ...chain.splice(from, 1));
  return { ...document, chain };
}
