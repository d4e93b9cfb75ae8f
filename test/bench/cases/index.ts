import type { BenchCase } from './case.ts';
import { cases as codec } from './codec.ts';
import { cases as eq } from './eq.ts';
import { cases as plate } from './plate.ts';
import { cases as room } from './room.ts';
import { cases as svf } from './svf.ts';
import { cases as ts808 } from './ts808.ts';

export const CASES: BenchCase[] = [ts808, plate, room, eq, svf, codec].flat();
