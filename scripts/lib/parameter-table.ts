import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import {
  type Parameter,
  type ParameterSet,
  rangeText,
} from '../../shared-dsp/src/declaration/parameter.ts';
import { inProject, loadDefinition } from './project.ts';

export const pagePath = (id: string): string => inProject('docs/effects', `${id}.md`);

/** An effect's page, with the table between its markers made from the declarations. */
export async function pageWithParameters(id: string): Promise<string> {
  const filepath = pagePath(id);
  const page = readFileSync(filepath, 'utf8');
  const markers = /<!-- parameters -->[^]*<!-- \/parameters -->/;
  if (!markers.test(page)) throw new Error(`${filepath} has no markers for its parameters.`);
  const table = parameterTable((await loadDefinition(id)).parameters);
  const filled = page.replace(
    markers,
    () => `<!-- parameters -->\n\n${table}\n\n<!-- /parameters -->`,
  );
  return format(filled, { ...(await resolveConfig(filepath)), filepath });
}

function parameterTable(parameters: ParameterSet): string {
  // Numbered copies, such as an equaliser's bands, share a row.
  const families = new Map<string, [string, Parameter][]>();
  for (const [id, parameter] of Object.entries(parameters)) {
    const family = id.replace(/\d+(?=[A-Z])/, 'N');
    families.set(family, [...(families.get(family) ?? []), [id, parameter]]);
  }
  const rows = [...families].map(([family, members]) => {
    const [id, first] = members[0];
    const defaults = members.map(([, parameter]) => parameter.format(parameter.defaultValue));
    const name = members.length > 1 ? `\`${family}\`, N = 1 to ${members.length}` : `\`${id}\``;
    const shownDefault = new Set(defaults).size === 1 ? defaults[0] : defaults.join(', ');
    return `| ${name} | ${rangeText(first)} | ${shownDefault} | ${first.description} |`;
  });
  return ['| Id | Range | Default | Meaning |', '|---|---|---|---|', ...rows].join('\n');
}
