import { messageOf } from '../formats/wording.ts';
import { readAddressLink } from './address-bar.ts';
import { planOpening } from './document/opening.ts';
import type { ActionResult } from './notice.ts';
import { openSettings } from './opener.ts';
import type { Session } from './session.ts';
import type { Autosave } from './storage/autosave.ts';

/** Opens what `planOpening` chooses for a page that has just loaded, and then starts autosave. */
export async function resumeWork(session: Session, autosave: Autosave): Promise<ActionResult> {
  const { catalogue, solo, sources } = session.pageContext;
  const factory = catalogue.factorySettings(solo);
  const errors: string[] = [];
  const note = (error: unknown): undefined => void errors.push(messageOf(error));
  // What failed now may well open another time, so autosave must not overwrite it.
  const giveUpOn = (what: string) => async (error: unknown) => {
    note(`${what} did not come back: ${messageOf(error)}`);
    await autosave.leaveStoredWork();
    return undefined;
  };

  const link = await readAddressLink().catch(note);
  const { file: storedFile, ...work } = await autosave.connect();
  const recording =
    storedFile &&
    (await sources.read(storedFile.file, storedFile.key).catch(giveUpOn('Your audio file')));
  const settings = await autosave.storedSettings().catch(giveUpOn('Your last settings'));
  const plan = planOpening(factory, { ...work, settings, file: recording?.choice }, link);
  session.history.reset(plan.timeline);

  const load = async (): Promise<void> => {
    if (await session.load().catch(giveUpOn('Your last settings'))) return;
    const fresh = { isOwn: false, file: recording?.choice };
    session.history.reset(planOpening(factory, fresh, undefined).timeline);
    await session.load();
  };
  // A link's settings replace every plugin, so the stored plugins are created only if the link fails or
  // is undone.
  const loadsFirst = !plan.link || 'parameterValues' in plan.link;
  if (loadsFirst) await load();
  const replacesWork = work.isOwn && settings !== undefined;
  const report =
    plan.link && (await openSettings(session, plan.link, 'the link', { replacesWork }).catch(note));
  if (!loadsFirst && !report) await load();

  autosave.start(report !== undefined);
  if (errors.length === 0) return report;
  return { kind: 'error', text: [report, ...errors].filter(Boolean).join(' ') };
}
