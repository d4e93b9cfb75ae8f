/** The benchmark's automation: parameters wander slowly about their settings. */
import { denormalize, normalize } from '../../shared-dsp/src/declaration/range.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import type { BenchCase } from './cases/case.ts';

/** A moment at which no number is at its setting, so that every stage that wandering uses is on. */
export const STILL_SECONDS = 0.5;

/** The values at each moment of the parameters in `lanes`, or else of all continuous parameters. */
export function wander(
  { id, values }: BenchCase,
  lanes?: string[],
): (seconds: number) => Record<string, number> {
  const table = new ParameterTable(DEFINITIONS[id].parameters);
  const numbers = table.ids.flatMap((name, index) => {
    const range = table.ranges[index];
    if (range.type !== 'float' || (lanes && !lanes.includes(name))) return [];
    const setting = normalize(range, values[name] ?? range.defaultValue);
    return [{ name, range, centre: Math.min(Math.max(setting, 0.1), 0.9) }];
  });
  if (lanes && numbers.length !== lanes.length) throw new Error(`${id} lacks one of ${lanes}.`);
  return (seconds) =>
    Object.fromEntries(
      numbers.map(({ name, range, centre }) => [
        name,
        denormalize(range, centre + 0.05 * Math.sin(3 * seconds)),
      ]),
    );
}
