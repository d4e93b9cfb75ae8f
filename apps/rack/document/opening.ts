import type { BareState, RackSettings } from '../../formats/settings/settings.ts';
import { presentOf, type Timeline, timelineOf, withStep } from './history.ts';
import { documentFrom, isSameWork, type SourceChoice } from './rack-document.ts';

/** What the browser's storage holds for one page. */
export interface StoredWork {
  readonly settings?: RackSettings;
  /** The audio file, which all pages of a tab share. */
  readonly file?: SourceChoice;
  readonly timeline?: Timeline;
  /** False if the tab has no work of its own, and starts from a copy of another tab's. */
  readonly isOwn: boolean;
}

export interface AddressLink {
  readonly settings: RackSettings | BareState;
  /** True if this tab wrote the link into its own address bar. */
  readonly isOwn: boolean;
}

export interface OpeningPlan {
  /** The history that the page starts with. */
  readonly timeline: Timeline;
  /** Settings to open after that, as a step that can be undone. */
  readonly link?: RackSettings | BareState;
}

/** Decides what a page opens when it loads: stored work before the factory settings, and then a link. */
export function planOpening(
  factory: RackSettings,
  stored: StoredWork,
  link: AddressLink | undefined,
): OpeningPlan {
  const settings = stored.settings ?? factory;
  const name = settings.source ?? factory.source ?? '';
  const document = documentFrom(settings, stored.file ?? { kind: 'built-in', name });

  // The settings are stored before the history, and another page may have changed the file since.
  let timeline = stored.timeline ?? timelineOf(document);
  if (!isSameWork(presentOf(timeline), document))
    timeline = withStep(timeline, { label: 'the last change', document });

  if (!link) return { timeline };
  const linked = link.settings;
  const isSame =
    'chain' in linked &&
    isSameWork(documentFrom(linked, sourceFor(linked, document.source)), document);
  // A link that the tab wrote itself is only a copy of its work, and may be an outdated one.
  const isRedundant = stored.isOwn && stored.settings && (link.isOwn || isSame);
  return isRedundant ? { timeline } : { timeline, link: linked };
}

/** Settings choose among the built-in material, but never replace the user's own file or live input. */
export function sourceFor({ source: name }: RackSettings, present: SourceChoice): SourceChoice {
  return present.kind === 'built-in' && name !== undefined ? { kind: 'built-in', name } : present;
}
