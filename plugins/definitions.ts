import { definition as codec } from './codec/definition.ts';
import { definition as eq } from './eq/definition.ts';
import { definition as plate } from './plate/definition.ts';
import { definition as room } from './room/definition.ts';
import { definition as svf } from './svf/definition.ts';
import { definition as ts808 } from './ts808/definition.ts';

/** Listed here, so that `outboard-wam/dsp` knows each effect's parameters as types. */
export const DEFINITIONS = { codec, eq, plate, room, svf, ts808 } as const;
