/** What a reverb's state keeps of the impulse response that it was matched to, for the panel's picture. */
import type { OctaveDecay } from '../shared-dsp/src/space/match.ts';
import { isRecord } from './parameter-data.ts';
import type { MatchedSpace } from './public-types.ts';

const MAX_NAME_LENGTH = 255;
const MAX_OCTAVES = 12;

export const matchedSpaceOf = (name: string, decays: readonly OctaveDecay[]): MatchedSpace => ({
  name: name.slice(0, MAX_NAME_LENGTH),
  decays: decays.map(({ hz, spaceSeconds }) => [hz, spaceSeconds]),
});

export function isMatchedSpace(value: unknown): boolean {
  if (!isRecord(value) || typeof value.name !== 'string' || !Array.isArray(value.decays))
    return false;
  const isPair = (pair: unknown): boolean =>
    Array.isArray(pair) && pair.length === 2 && pair.every((x) => Number.isFinite(x) && x > 0);
  return value.decays.length <= MAX_OCTAVES && value.decays.every(isPair);
}
