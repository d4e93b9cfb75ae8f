import { stateWith } from '../formats/settings/warnings.ts';
import type { BareState, RackSettings } from '../formats/settings/settings.ts';
import type { PluginUnit } from './audio/plugin-unit.ts';
import { channelsOf } from './files/audio-file.ts';
import type { Notice, ActionResult } from './notice.ts';
import { periodicYield } from './pace.ts';
import type { Session } from './session.ts';
import { builtInSource, type Recording, type Source } from './sources/source.ts';

interface RackUndoStep {
  /** Such as "removing Plate". */
  readonly label: string;
  undo(): Promise<unknown>;
}

const MAX_STEPS = 20;
const MAX_MISFITS_SHOWN = 6;
/** A plugin that does not answer must still be removable. */
const TIMEOUT_SECONDS = 2;
const SURVEY_FRAMES = 1 << 16;

/** The changes to a page that could lose the user's work. Each can be undone. */
export class Edits {
  private readonly steps: RackUndoStep[] = [];

  constructor(
    private readonly session: Session,
    private readonly attempt: (busyText: string, action: () => Promise<ActionResult>) => void,
  ) {}

  get lastLabel(): string | undefined {
    return this.steps.at(-1)?.label;
  }

  remove(unit: PluginUnit): void {
    this.attempt(`Removing ${unit.name}…`, async () => {
      const { session } = this;
      const settings = await stateOrLastKnown(unit);
      const index = session.units.indexOf(unit);
      if (index < 0) return;
      session.stage.chain.remove(unit);
      const undo = (): Promise<PluginUnit> => session.add(settings, index);
      return this.record({ label: `removing ${unit.name}`, undo }, `Removed ${unit.name}.`);
    });
  }

  /** `origin` names where they come from, such as "the link". */
  async open(saved: RackSettings | BareState, origin: string): Promise<Notice> {
    const { session } = this;
    const names = session.units.map(({ name }) => name).join(', ');
    const undo = await this.snapshot();
    const { refused, warnings } = await session.restore(saved);
    const without = refused.length > 0 ? `, without ${refused.join(', ')}` : '';
    const isReplaced = names && 'chain' in saved && !session.pageContext.solo;
    const unshown = warnings.length - MAX_MISFITS_SHOWN;
    const sentences = [
      `Opened ${origin}${without}.`,
      ...(isReplaced ? [`It replaced ${names}.`] : []),
      ...warnings.slice(0, MAX_MISFITS_SHOWN),
      ...(unshown > 0 ? [`There are ${unshown} more like these.`] : []),
    ];
    return this.record({ label: `opening ${origin}`, undo }, sentences.join(' '));
  }

  startAfresh(): void {
    this.attempt('Starting afresh…', async () => {
      const { session } = this;
      const { catalogue, solo } = session.pageContext;
      const settings = catalogue.openingSettings(solo);
      const undo = await this.snapshot(session.source);
      await session.restore(settings, builtInSource(settings.source ?? ''));
      return this.record({ label: 'starting afresh', undo }, 'The page is as it first was.');
    });
  }

  /** Sets a codec from the reference tone and the azimuth of a whole file, as the command does. */
  calibrate(unit: PluginUnit, { name, buffer }: Recording): void {
    this.attempt(`Measuring “${name}”…`, async () => {
      const { TapeSurvey } = await import('../../shared-dsp/src/tape/survey.ts');
      const [survey, pace] = [new TapeSurvey(buffer.sampleRate), periodicYield()];
      for (let first = 0; first < buffer.length; first += SURVEY_FRAMES) {
        const [left, right = left] = channelsOf(buffer).map((side) =>
          side.subarray(first, first + SURVEY_FRAMES),
        );
        survey.listen(left, right);
        await pace();
      }
      const { values, found, missed } = survey.result;
      if (Object.keys(values).length === 0) throw new Error(missed.join(' '));
      const undo = await this.snapshot();
      await unit.node.setState(stateWith(values));
      return this.record({ label: 'calibrating', undo }, [...found, ...missed].join(' '));
    });
  }

  undo(): void {
    this.attempt('Undoing…', async () => {
      const step = this.steps.at(-1);
      if (!step) return;
      // Going back past later changes would lose those.
      const redo = await this.snapshot(this.session.source);
      await step.undo();
      this.steps.pop();
      const take = (): void =>
        this.attempt('Redoing…', async () => {
          await redo();
          return this.record(step, `Redid ${step.label}.`);
        });
      return { kind: 'done', text: `Undid ${step.label}.`, offer: { label: 'Redo', take } };
    });
  }

  private record(step: RackUndoStep, text: string): Notice {
    if (this.steps.push(step) > MAX_STEPS) this.steps.shift();
    return { kind: 'done', text, offer: { label: 'Undo', take: () => this.undo() } };
  }

  /** Returns what brings the present settings back. A live input is not opened again unasked. */
  private async snapshot(source?: Source): Promise<() => Promise<unknown>> {
    const { session } = this;
    const settings = await session.settings(stateOrLastKnown);
    return () => session.restore(settings, source?.kind === 'file' ? source : undefined);
  }
}

const stateOrLastKnown = (unit: PluginUnit): ReturnType<PluginUnit['settings']> =>
  unit.settings(TIMEOUT_SECONDS).catch(() => unit.lastSettings);
