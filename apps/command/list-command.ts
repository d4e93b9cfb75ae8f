/** `outboard-wam list`: the effects, or one effect's parameters and presets. */
import type { EffectDefinition } from '../../shared-dsp/src/declaration/definition.ts';
import { rangeText } from '../../shared-dsp/src/declaration/parameter.ts';
import { effectCalled, EFFECTS } from './effects.ts';

export function list(id: string | undefined): void {
  if (id !== undefined) return console.log(describe(effectCalled(id)));
  console.log(columns(EFFECTS.map(({ id, name, description }) => [id, name, description])));
}

function describe({ name, description, parameters, presets }: EffectDefinition): string {
  const rows = Object.entries(parameters).map(([id, parameter]) => [
    `  ${id}`,
    parameter.format(parameter.defaultValue),
    rangeText(parameter),
  ]);
  return [
    `${name}: ${description}`,
    `Parameters, with their defaults and ranges:\n${columns(rows)}`,
    `Presets:\n${columns(presets.map((preset) => [`  ${preset.name}`, preset.group ?? '']))}`,
  ].join('\n\n');
}

function columns(rows: string[][]): string {
  const widths = rows[0].map((_, index) => Math.max(...rows.map((row) => row[index].length)));
  const line = (row: string[]): string => row.map((text, i) => text.padEnd(widths[i])).join('  ');
  return rows.map((row) => line(row).trimEnd()).join('\n');
}
