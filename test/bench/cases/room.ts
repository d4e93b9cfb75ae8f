import { type Case, ZITA } from './case.ts';

export const cases: Case[] = [{ name: 'room', id: 'room', values: {}, peer: ZITA, target: 0.65 }];
