/** What Match needs to know about a reverb. Each reverb's folder has one of these. */
import type { ParameterSet } from '../declaration/parameter.ts';

export type Values = Readonly<Record<string, number>>;

/** The figures of a space from which a first guess is made. */
export interface SpaceOutline {
  /** The decay time in the band nearest to a frequency. */
  t30SecondsAt(hz: number): number;
  /** The level in that band, against 1 kHz. */
  levelDbAt(hz: number): number;
  readonly midT30Seconds: number;
  readonly predelayMs: number;
  readonly c80Db: number;
}

/** A parameter that the fit moves. Its bounds are the parameter's own, unless they are given. */
export interface FreeParameter {
  readonly start: number;
  readonly min?: number;
  readonly max?: number;
  /** How strongly it is held near its start: moving it over its whole range counts as this much error. */
  readonly stiffness?: number;
  /** Set for a parameter that moves a delay, which makes the measures jitter. It is fitted coarsely, and first. */
  readonly movesDelay?: boolean;
}

export interface FitPlan {
  readonly fixed: Values;
  readonly free: Readonly<Record<string, FreeParameter>>;
}

export interface ReverbModel {
  /** The effect's id and parameters. Its whole definition would put the presets into the worker's bundle too. */
  readonly id: string;
  readonly parameters: ParameterSet;
  /** Where to start. The later plans are tried only while the fit is not close. */
  plans(space: SpaceOutline): FitPlan[];
  /** The control that sets the level in dB. Without one, the level is fitted with all the rest. */
  readonly levelId?: string;
  /** The Studio presets' mean gain for each of the sources in source-gains.ts, by the estimate there. */
  readonly studioGainsDb: readonly number[];
}
