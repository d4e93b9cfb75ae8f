/** Between the flat list of parameters and bands as objects. */
import type { ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import {
  BAND_NUMBERS,
  BAND_TYPES,
  type BandNumber,
  type BandType,
  type parameters,
} from './parameters.ts';

export type Values = ValuesOf<typeof parameters>;

export interface Band {
  readonly type: BandType;
  readonly frequencyHz: number;
  readonly gainDb: number;
  readonly q: number;
}

export interface NumberedBand extends Band {
  readonly number: BandNumber;
  readonly on: boolean;
}

/** The Q at which a cut is as sharp as it can be without a bump. */
export const FLATTEST_CUT_Q = 0.707;

export function bandsOf(values: Values): NumberedBand[] {
  return BAND_NUMBERS.map((number) => ({
    number,
    on: values[`band${number}On`] === 1,
    type: BAND_TYPES[values[`band${number}Type`]],
    frequencyHz: values[`band${number}Frequency`],
    gainDb: values[`band${number}Gain`],
    q: values[`band${number}Q`],
  }));
}

/** The values that switch a band on with these settings. */
export function valuesFor(number: BandNumber, band: Band): Partial<Values> {
  return {
    [`band${number}On`]: 1,
    [`band${number}Type`]: BAND_TYPES.indexOf(band.type),
    [`band${number}Frequency`]: band.frequencyHz,
    [`band${number}Gain`]: band.gainDb,
    [`band${number}Q`]: band.q,
  };
}

export const isCut = ({ type }: Band): boolean => type === 'Low cut' || type === 'High cut';
export const usesQ = ({ type }: Band): boolean => type !== 'Low shelf' && type !== 'High shelf';
export const usesGain = (band: Band): boolean =>
  !isCut(band) && band.type !== 'Notch' && band.type !== 'Band pass';
export const isAudible = (band: NumberedBand): boolean =>
  band.on && (band.gainDb !== 0 || !usesGain(band));
