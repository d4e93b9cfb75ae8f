import { definition as plate } from './plate/definition.ts';

/** Listed here, so that `outboard-wam/dsp` knows each effect's parameters as types. */
export const DEFINITIONS = { plate } as const;
