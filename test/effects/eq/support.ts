import type { Values } from '../../support/host.ts';

/** The order of the choices, which hosts store. */
export const TYPES = [
  'Bell',
  'Low shelf',
  'High shelf',
  'Notch',
  'Resonator',
  'Band pass',
  'Low cut',
  'High cut',
] as const;

export interface BandSettings {
  type?: (typeof TYPES)[number];
  hz: number;
  gainDb?: number;
  q?: number;
}

/** Sets bands 1, 2, 3 and so on. */
export const bandValues = (...bands: BandSettings[]): Values =>
  Object.fromEntries(
    bands.flatMap(({ type = 'Bell', hz, gainDb = 0, q = 1 }, index) =>
      Object.entries({ On: 1, Type: TYPES.indexOf(type), Frequency: hz, Gain: gainDb, Q: q }).map(
        ([field, value]) => [`band${index + 1}${field}`, value],
      ),
    ),
  );
