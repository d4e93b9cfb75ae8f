import { clamp } from '../../gui/clamp.ts';
import type { PanelSize } from '../../gui/panel/panel-size.ts';
import { type Lane, type LanePoint, levelOf } from '../formats/settings/lane.ts';
import { MAX_UNITS, TEMPO_LIMITS_BPM } from '../formats/settings/settings.ts';
import { stateWith } from '../formats/settings/warnings.ts';
import type { PluginUnit } from './audio/plugin-unit.ts';
import { isWebAddress } from './catalogue.ts';
import { isCompactChain, withPanelSize } from './document/panel-size.ts';
import { newUnit, type SourceChoice, withUnit, withUnitMoved } from './document/rack-document.ts';
import { sourceChangeLabel } from './document/step-labels.ts';
import { channelsOf } from './files/audio-file.ts';
import { withDeadline } from './deadline.ts';
import { periodicYield } from './yield-to-page.ts';
import type { Session } from './session.ts';
import type { Recording } from './sources/source.ts';

const SURVEY_FRAMES = 1 << 16;

/** The edits that the page's own controls make. Each is one undo step. Some give a sentence to show. */
export class Edits {
  constructor(private readonly session: Session) {}

  /** `plugin` is a catalogue identifier, or an address that the user has typed. */
  async add(plugin: string): Promise<string> {
    const { session } = this;
    const { catalogue } = session.pageContext;
    const entry = catalogue.find(plugin);
    if (isWebAddress(plugin)) session.trusted.add(plugin);
    const added = newUnit({ plugin, state: entry?.openingState });
    await session.edit(`adding ${entry ? catalogue.nameOf(plugin) : 'a plugin'}`, (document) => {
      if (document.chain.length >= MAX_UNITS)
        throw new Error(`A chain holds at most ${MAX_UNITS} plugins.`);
      const unit = isCompactChain(document) ? withPanelSize(added, 'compact') : added;
      return { ...document, chain: [...document.chain, unit] };
    });
    return `Added ${session.units.at(-1)?.name} at the end of the chain.`;
  }

  async remove({ id, name }: PluginUnit): Promise<string> {
    await this.session.edit(`removing ${name}`, (document) => ({
      ...document,
      chain: document.chain.filter((unit) => unit.id !== id),
    }));
    return `Removed ${name}.`;
  }

  async move({ id, name }: PluginUnit, places: number): Promise<string> {
    await this.session.edit(`moving ${name}`, (document) => withUnitMoved(document, id, places));
    const { chain } = this.session.document;
    return `${name} is number ${chain.findIndex((unit) => unit.id === id) + 1} of ${chain.length}.`;
  }

  toggleBypass({ id, name }: PluginUnit): Promise<void> {
    return this.session.edit(`switching the bypass of ${name}`, (document) =>
      withUnit(document, id, ({ bypassed }) => ({ bypassed: !bypassed })),
    );
  }

  resizePanels(size: PanelSize): Promise<void> {
    return this.session.edit('resizing the panels', (document) => ({
      ...document,
      chain: document.chain.map((unit) => withPanelSize(unit, size)),
    }));
  }

  /** NaN, as from an empty field, leaves the tempo as it is. */
  setTempo(wantedBpm: number, gesture: object): Promise<void> {
    return this.session.edit(
      'changing the tempo',
      (document) => ({
        ...document,
        tempoBpm: clamp(wantedBpm || document.tempoBpm, ...TEMPO_LIMITS_BPM),
      }),
      gesture,
    );
  }

  chooseSource(source: SourceChoice): Promise<void> {
    return this.session.edit(sourceChangeLabel(source), (document) => ({ ...document, source }));
  }

  /** The lane starts flat at the present value, so that nothing changes until the user draws in it. */
  async addLane(unit: PluginUnit, parameter: string): Promise<void> {
    const info = unit.parameters.get(parameter);
    if (!info) return;
    const values = await withDeadline(unit.node.getParameterValues(false, parameter), unit.name);
    const level = clamp(levelOf(info, values[parameter]?.value ?? info.defaultValue) || 0, 0, 1);
    return this.editLanes(`adding the ${unit.labelOf(parameter)} lane`, unit, (lanes) =>
      lanes.some((lane) => lane.parameter === parameter)
        ? lanes
        : [...lanes, { parameter, points: [[0, level]] }],
    );
  }

  drawLane(
    unit: PluginUnit,
    parameter: string,
    points: readonly LanePoint[],
    stroke: object,
  ): Promise<void> {
    return this.editLanes(
      `drawing in the ${unit.labelOf(parameter)} lane`,
      unit,
      (lanes) => lanes.map((lane) => (lane.parameter === parameter ? { parameter, points } : lane)),
      stroke,
    );
  }

  removeLane(unit: PluginUnit, parameter: string): Promise<void> {
    return this.editLanes(`removing the ${unit.labelOf(parameter)} lane`, unit, (lanes) =>
      lanes.filter((lane) => lane.parameter !== parameter),
    );
  }

  /** Sets a codec from the reference tone and the azimuth of a whole file, as the command does. */
  async calibrate(unit: PluginUnit, { buffer }: Recording): Promise<string> {
    const { TapeSurvey } = await import('../../shared-dsp/src/tape/survey.ts');
    const [survey, yieldIfDue] = [new TapeSurvey(buffer.sampleRate), periodicYield()];
    for (let first = 0; first < buffer.length; first += SURVEY_FRAMES) {
      const [left, right = left] = channelsOf(buffer).map((side) =>
        side.subarray(first, first + SURVEY_FRAMES),
      );
      survey.listen(left, right);
      await yieldIfDue();
    }
    const { values, found, missed } = survey.result;
    if (Object.keys(values).length === 0) throw new Error(missed.join(' '));
    await this.session.mergeState('calibrating', unit, stateWith(values));
    return [...found, ...missed].join(' ');
  }

  private editLanes(
    label: string,
    { id }: PluginUnit,
    change: (lanes: readonly Lane[]) => readonly Lane[],
    gesture?: object,
  ): Promise<void> {
    return this.session.edit(
      label,
      (document) => withUnit(document, id, ({ lanes }) => ({ lanes: change(lanes) })),
      gesture,
    );
  }
}
