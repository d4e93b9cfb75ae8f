import { type BareState, OWN_PREFIX, type RackSettings } from '../formats/settings/settings.ts';
import { settingsWarnings, stateFits, unknownFieldWarnings } from '../formats/settings/warnings.ts';
import type { PluginUnit } from './audio/plugin-unit.ts';
import type { NamedSettings } from './catalogue.ts';
import { sourceFor } from './document/opening.ts';
import { isCompactChain, withPanelSize } from './document/panel-size.ts';
import { documentFrom, type SourceChoice } from './document/rack-document.ts';
import type { OpenResult, Session } from './session.ts';

export interface OpenSettingsOptions {
  /** Replaces the source, even if that is the user's own file. */
  readonly source?: SourceChoice;
  /** False if the present document is not this tab's work, so that no loss is reported. */
  readonly replacesWork?: boolean;
}

const MAX_WARNINGS_SHOWN = 6;

/**
 * Opens settings or a bare state as one undo step, and gives the text to show. `origin` says where they
 * come from, such as "the link".
 */
export async function openSettings(
  session: Session,
  saved: RackSettings | BareState,
  origin: string,
  { source, replacesWork = true }: OpenSettingsOptions = {},
): Promise<string> {
  if ('parameterValues' in saved) return openState(session, saved, origin);
  const { catalogue, solo } = session.pageContext;
  checkFitsPage(session, saved);
  const runningNames = new Map(session.units.map(({ id, name }) => [id, name]));
  const result = await session.open(`opening ${origin}`, (present) =>
    documentFrom(saved, source ?? sourceFor(saved, present.source)),
  );
  const replaced = (replacesWork && !solo && result.replaced?.chain) || [];
  const names = replaced.map(({ id, plugin }) => runningNames.get(id) ?? catalogue.nameOf(plugin));
  return [
    `Opened ${origin}${withoutRefused(result)}.`,
    ...(names.length > 0 ? [`It replaced ${names.join(', ')}.`] : []),
    ...firstFew([...unknownFieldWarnings(saved), ...result.warnings]),
  ].join(' ');
}

/** Opens one of the catalogue's chains. It is compact if the chain that it replaces was. */
export function openStartingChain(session: Session, settings: NamedSettings): Promise<string> {
  const chain = isCompactChain(session.document)
    ? settings.chain.map((unit) => withPanelSize(unit, 'compact'))
    : settings.chain;
  return openSettings(session, { ...settings, chain }, `“${settings.name}”`);
}

/** Puts the page back to its factory settings and source, as one undo step. */
export async function startAfresh(session: Session): Promise<string> {
  const { catalogue, solo } = session.pageContext;
  const factory = catalogue.factorySettings(solo);
  const source = { kind: 'built-in', name: factory.source ?? '' } as const;
  await session.open('starting afresh', () => documentFrom(factory, source));
  return 'The page is as it first was.';
}

export const withoutRefused = ({ refused }: OpenResult): string =>
  refused.length > 0 ? `, without ${refused.join(', ')}` : '';

async function openState(session: Session, state: BareState, origin: string): Promise<string> {
  const unit = unitFor(session, state);
  await session.mergeState(`opening ${origin}`, unit, state);
  const { plugin } = unit.settings;
  const warnings = settingsWarnings({ plugin, state }, unit.name, unit.parameters);
  return [`Opened ${origin}.`, ...firstFew(warnings)].join(' ');
}

/** The first unit in the chain that a bare state is for. */
function unitFor({ units, pageContext }: Session, state: BareState): PluginUnit {
  const unit = units.find(({ settings, parameters }) =>
    stateFits(state, settings.plugin.replace(OWN_PREFIX, ''), parameters),
  );
  if (unit) return unit;
  if (typeof state.effect === 'string') {
    const name = pageContext.catalogue.find(OWN_PREFIX + state.effect)?.name ?? `“${state.effect}”`;
    throw new Error(`This state is for another plugin: ${name}, which is not on this page.`);
  }
  const ids = Object.keys(state.parameterValues);
  const unknown = ids.filter((id) => !units.some(({ parameters }) => parameters.has(id)));
  const detail = unknown.length > 0 ? `: nothing here has ${unknown.slice(0, 3).join(', ')}` : '';
  throw new Error(`This state is for another plugin${detail}.`);
}

function checkFitsPage({ pageContext }: Session, { chain }: RackSettings): void {
  const { solo, catalogue } = pageContext;
  if (!solo || (chain.length === 1 && chain[0].plugin === solo.identifier)) return;
  const names = chain.map(({ plugin }) => catalogue.find(plugin)?.name ?? plugin).join(', ');
  throw new Error(
    `These settings are for ${names || 'an empty rack'}, not ${solo.name}. The rack opens them.`,
  );
}

function firstFew(warnings: readonly string[]): string[] {
  const more = warnings.length - MAX_WARNINGS_SHOWN;
  const rest = more > 0 ? [`There are ${more} more like these.`] : [];
  return [...warnings.slice(0, MAX_WARNINGS_SHOWN), ...rest];
}
