import { constrain, type ValueRange } from './range.ts';
import { formatQuantity, parseQuantity, type Unit } from './quantity-text.ts';

/**
 * The one declaration of a parameter. Its WAM info, its control, its text, its validation and its
 * row in the docs come from here, and its id names the kernel's control.
 */
export interface Parameter extends ValueRange {
  readonly label: string;
  /** One sentence, for the docs and the control's tooltip. */
  readonly description: string;
  readonly unit: Unit;
  readonly choices: readonly string[];
  /** No factory preset sets this parameter. A user's preset does, unless the control is locked. */
  readonly keptByPresets: boolean;
  /** The control is locked against presets on a new instance. */
  readonly startsLocked?: boolean;
  format(value: number): string;
  parse(text: string): number | undefined;
  /** `toPosition` and `fromPosition` convert between a value and a control's position, from 0 to 1. */
  toPosition(value: number): number;
  fromPosition(position: number): number;
}

export type ParameterSet = Readonly<Record<string, Parameter>>;
export type IdOf<Set extends ParameterSet> = keyof Set & string;
export type ValuesOf<Set extends ParameterSet> = Record<IdOf<Set>, number>;

interface CommonOptions {
  label: string;
  description: string;
  keptByPresets?: boolean;
  startsLocked?: boolean;
}

interface NumberOptions extends CommonOptions {
  min: number;
  max: number;
  defaultValue: number;
  unit?: Unit;
  /** Frequencies, times and Q use a logarithmic taper. */
  taper?: 'linear' | 'log';
  decimals?: number;
}

/** A log taper cannot reach zero, so one that starts there is shifted by this share of its range. */
const ZERO_START_SHIFT = 0.02;

export function number(options: NumberOptions): Parameter {
  const { min, max, unit = '', taper = 'linear', decimals, ...common } = options;
  const shift = min > 0 ? 0 : ZERO_START_SHIFT * max;
  const logSpan = Math.log((max + shift) / (min + shift));
  const isLog = taper === 'log';
  const fromPosition = (position: number): number => {
    if (position <= 0 || position >= 1) return position <= 0 ? min : max;
    return isLog
      ? (min + shift) * Math.exp(position * logSpan) - shift
      : min + position * (max - min);
  };
  // WAM has only power curves, so this finds the one that agrees with the taper at its midpoint.
  const power = -Math.log2((fromPosition(0.5) - min) / (max - min));
  return {
    keptByPresets: false,
    ...common,
    type: 'float',
    min,
    max,
    unit,
    choices: [],
    exponent: isLog ? Number((Math.log(power) / Math.log(1.5)).toFixed(2)) : 0,
    format: (value) => formatQuantity(value, unit, decimals),
    parse: (text) => {
      const value = parseQuantity(text, unit);
      return value === undefined ? undefined : Math.min(Math.max(value, min), max);
    },
    toPosition: (value) =>
      isLog ? Math.log((value + shift) / (min + shift)) / logSpan : (value - min) / (max - min),
    fromPosition,
  };
}

/** Hosts store a choice's index or its normalized value, so a released list must never change. */
export function choice<const Name extends string>(
  options: CommonOptions & { choices: readonly Name[]; defaultChoice: NoInfer<Name> },
): Parameter {
  const { defaultChoice, ...common } = options;
  const { choices } = options;
  const range: ValueRange = {
    type: 'choice',
    min: 0,
    max: choices.length - 1,
    defaultValue: choices.indexOf(defaultChoice),
    exponent: 0,
  };
  const folded = (text: string): string => text.replace(/\s/g, '').replace('×', 'x').toLowerCase();
  return {
    keptByPresets: false,
    ...common,
    ...range,
    unit: '',
    format: (value) => choices[constrain(range, value)],
    parse: (text) => {
      const index = choices.findIndex((name) => folded(name) === folded(text));
      return index < 0 ? undefined : index;
    },
    toPosition: (value) => value / range.max,
    fromPosition: (position) => constrain(range, position * range.max),
  };
}

export function toggle(options: CommonOptions & { defaultOn?: boolean }): Parameter {
  const { defaultOn, ...common } = options;
  const defaultChoice = defaultOn ? 'On' : 'Off';
  return { ...choice({ ...common, choices: ['Off', 'On'], defaultChoice }), type: 'boolean' };
}

/** Every effect has this parameter. */
export const bypass: Parameter = toggle({
  label: 'Bypass',
  description: 'Crossfades to the input, delayed by the latency.',
  keptByPresets: true,
});

/** The range as text, such as "0.0 to 10.0", or the choices. */
export function rangeText({ type, min, max, choices, format }: Parameter): string {
  return type === 'float' ? `${format(min)} to ${format(max)}` : choices.join(', ');
}

export function defaultValues<Set extends ParameterSet>(parameters: Set): ValuesOf<Set> {
  const entries = Object.entries(parameters).map(([id, { defaultValue }]) => [id, defaultValue]);
  return Object.fromEntries(entries) as ValuesOf<Set>;
}
