import { readFileSync } from 'node:fs';
import { inProject } from '../../scripts/lib/project.ts';

export const fixture = (path: string) => readFileSync(inProject('test/fixtures', path));

/** A unit of a settings file. */
export const unit = (id: string, values = {}, lanes: object[] = []) => {
  const parameterValues = Object.fromEntries(
    Object.entries(values).map(([name, value]) => [name, { id: name, value }]),
  );
  return { plugin: `outboard.${id}`, state: { parameterValues }, lanes };
};

export const settingsFile = (...chain: object[]) =>
  JSON.stringify({ format: 'outboard-rack', version: 1, chain });
