import type { BareState, RackSettings } from '../../formats/settings/settings.ts';
import { type HistoryStep, presentOf, type Timeline, timelineOf, withStep } from './history.ts';
import { documentFrom, isSameWork, type RackDocument, type SourceChoice } from './rack-document.ts';
import { sourceChangeLabel } from './step-labels.ts';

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
  const history = stored.timeline && withoutLiveInput(stored.timeline);
  const lastSource = history && presentOf(history).source;
  const lastName = lastSource?.kind === 'built-in' ? lastSource.name : factory.source;
  const name = settings.source ?? lastName ?? '';
  const document = documentFrom(settings, stored.file ?? { kind: 'built-in', name });
  const timeline = history ? leadingTo(document, history) : timelineOf(document);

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

/**
 * Makes `document` the present one. It can be newer than the stored history, which is written a moment
 * after the settings, and another page of the tab may have changed the audio file.
 */
function leadingTo(document: RackDocument, timeline: Timeline): Timeline {
  const { steps, index } = timeline;
  const distance = (at: number): number => Math.abs(at - index);
  const nearest = [...steps.keys()]
    .sort((one, other) => distance(one) - distance(other))
    .find((at) => isSameWork(steps[at].document, document));
  if (nearest !== undefined) return { steps, index: nearest };
  const isNewSource = isSameWork({ ...presentOf(timeline), source: document.source }, document);
  const label = isNewSource ? sourceChangeLabel(document.source) : 'the last change';
  return withStep(timeline, { label, document });
}

/**
 * A page that loads does not reopen the live input, not even through undo. Each step that used it gets the
 * source from before it, and the steps that did nothing but choose it are left out.
 */
function withoutLiveInput(timeline: Timeline): Timeline {
  const steps: HistoryStep[] = [];
  let index = 0;
  timeline.steps.forEach((step, at) => {
    const last = steps.at(-1)?.document;
    const isLive = step.document.source.kind === 'live';
    const source = last?.source ?? { kind: 'built-in', name: '' };
    const document = isLive ? { ...step.document, source } : step.document;
    const followsLive = timeline.steps[at - 1]?.document.source.kind === 'live';
    const isRedundant = (isLive || followsLive) && last && isSameWork(last, document);
    if (!isRedundant) steps.push({ ...step, document });
    if (at === timeline.index) index = steps.length - 1;
  });
  return { steps, index };
}
