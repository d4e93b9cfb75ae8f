/** Converts between the flat list of parameters and bands as objects. */
import type { ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import {
  BAND_NUMBERS,
  BAND_TYPES,
  type BandNumber,
  type BandType,
  type BandChannel,
  CHANNELS,
  MODELS,
  parameters,
  type Slope,
  SLOPES,
} from './parameters.ts';

export type EqValues = ValuesOf<typeof parameters>;

export interface BandValues {
  readonly type: BandType;
  readonly frequencyHz: number;
  readonly gainDb: number;
  readonly q: number;
  readonly slope?: Slope;
  readonly channel?: BandChannel;
  readonly rangeDb?: number;
  readonly thresholdDb?: number;
}

/** One of the eight bands as it is heard, so its frequency includes Shift. */
export interface NumberedBand extends Required<BandValues> {
  readonly number: BandNumber;
  readonly on: boolean;
  readonly isAnalog: boolean;
}

export const ANALOG = MODELS.indexOf('Analog');

/** The Q at which a cut or an Analog shelf is as sharp as it can be without a bump. */
export const FLATTEST_Q = 0.707;

export function bandsOf(values: EqValues): NumberedBand[] {
  return BAND_NUMBERS.map((number) => ({
    number,
    on: values[`band${number}On`] === 1,
    isAnalog: values.model === ANALOG,
    type: BAND_TYPES[values[`band${number}Type`]],
    frequencyHz: values[`band${number}Frequency`] * 2 ** values.shift,
    gainDb: values[`band${number}Gain`],
    q: values[`band${number}Q`],
    slope: SLOPES[values[`band${number}Slope`]],
    channel: CHANNELS[values[`band${number}Channel`]],
    rangeDb: values[`band${number}Range`],
    thresholdDb: values[`band${number}Threshold`],
  }));
}

/** The values that switch a band on with these settings, and the defaults for the rest. */
export function valuesFor(number: BandNumber, band: BandValues): Partial<EqValues> {
  return {
    [`band${number}On`]: 1,
    [`band${number}Type`]: BAND_TYPES.indexOf(band.type),
    [`band${number}Frequency`]: band.frequencyHz,
    [`band${number}Gain`]: band.gainDb,
    [`band${number}Q`]: band.q,
    [`band${number}Slope`]: SLOPES.indexOf(band.slope ?? '12 dB'),
    [`band${number}Channel`]: CHANNELS.indexOf(band.channel ?? 'Stereo'),
    [`band${number}Range`]: band.rangeDb ?? 0,
    [`band${number}Threshold`]: band.thresholdDb ?? parameters.band1Threshold.defaultValue,
  };
}

type HasType = Pick<BandValues, 'type'>;

export const isCut = ({ type }: HasType): boolean => type === 'Low cut' || type === 'High cut';
export const isShelf = ({ type }: HasType): boolean =>
  type === 'Low shelf' || type === 'High shelf';
export const canBeDynamic = (band: HasType): boolean => band.type === 'Bell' || isShelf(band);
export const usesGain = (band: HasType): boolean => canBeDynamic(band) || band.type === 'Resonator';
export const usesQ = (band: NumberedBand): boolean =>
  isCut(band) ? band.slope !== '6 dB' : band.isAnalog || !isShelf(band);
export const isDynamic = (band: NumberedBand): boolean =>
  band.on && canBeDynamic(band) && band.rangeDb !== 0;
/** Whether the band's settings would change the sound, were it on. */
export const hasShape = (band: NumberedBand): boolean =>
  band.gainDb !== 0 || !usesGain(band) || (canBeDynamic(band) && band.rangeDb !== 0);
export const isAudible = (band: NumberedBand): boolean => band.on && hasShape(band);

/** The number of the band that a parameter belongs to, if it belongs to one. */
export const bandNumberOf = (id: string): BandNumber | undefined =>
  BAND_NUMBERS.find((number) => id.startsWith(`band${number}`));
