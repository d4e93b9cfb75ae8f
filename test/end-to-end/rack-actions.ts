/**
 * Everything that a user can do to a rack's work. Each action does it through the page, and to the model.
 * One that does not apply to the present work returns false, and changes nothing.
 */
import { expect } from 'chai';
import { readFileSync } from 'node:fs';
import { writeLinkHash } from '../../apps/formats/settings/files-and-links.ts';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import { ANALOG } from '../../plugins/eq/bands.ts';
import { effectIds, inProject } from '../../scripts/lib/project.ts';
import { noise } from '../support/signals.ts';
import { unit as unitSettings } from './fixture.ts';
import { eventually, type PageDriver } from './page-driver.ts';
import * as model from './rack-model.ts';
import { monoWav } from '../support/wav.ts';

export interface Tab {
  driver: PageDriver;
  history: model.ModelHistory;
}

export interface Walk extends Tab {
  pick<Item>(items: readonly Item[]): Item;
  otherTab: Tab | undefined;
  /** Opens the second tab, or moves to the other one. */
  switchTab(): Promise<void>;
}

const built = (path: string) => JSON.parse(readFileSync(inProject('dist', path), 'utf8'));
export const factoryWork = () => model.workFrom(built('rack/chains.json')[0], model.builtIn(''));

const MAX_UNITS = 4;
const CONTROLLER = { channel: 1, controller: 21 };
let fileCount = 0;

/** Parameters with an even scale, for which the model can work out a lane's level. */
const linearIds = (unit) =>
  Object.entries<any>(model.parametersOf(unit))
    .filter(([, { exponent, type }]) => type === 'float' && !exponent)
    .map(([id]) => id)
    .filter((id) => !DEFINITIONS[unit.effect].lockedAtFirst?.includes(id));

function randomSettings({ pick }: Walk) {
  const chain = [pick(effectIds()), pick(effectIds())].map((effect) => {
    const [learned, automated] = [0, 1].map(() => pick(linearIds({ effect })));
    const settings: any = unitSettings(effect, {}, [{ parameter: automated, points: [[0, 0.75]] }]);
    settings.state.midi = { [learned]: CONTROLLER };
    return settings;
  });
  const [tempoBpm, source] = [pick([70, 96, 140]), pick(['click', 'drums'])];
  return { format: 'outboard-rack', version: 1, tempoBpm, source, chain };
}

const open = ({ history }: Walk, settings) =>
  history.edit((work) => Object.assign(work, model.workFrom(settings, work.source)));

interface Target {
  unit: model.ModelUnit;
  index: number;
  /** The unit's element. */
  selector: string;
  edit(change: (unit: model.ModelUnit) => unknown): void;
}

/** Makes an action on a random unit, among those that `accepts`. */
const onUnit =
  (act: (walk: Walk, target: Target) => Promise<unknown>, accepts = (_unit) => true) =>
  async (walk: Walk) => {
    const { chain } = walk.history.present;
    const unit = walk.pick(chain.filter(accepts));
    if (!unit) return false;
    const index = chain.indexOf(unit);
    const edit = (change) => walk.history.edit((work) => change(work.chain[index]));
    return act(walk, { unit, index, selector: `.unit:nth-of-type(${index + 1})`, edit });
  };

const hasLanes = ({ lanes }) => lanes.length > 0;
/** A compact panel keeps A/B, Undo and Redo behind More. */
const isFullSize = ({ panelSize }) => panelSize !== 'compact';
const isCompact = (chain) => chain.length > 0 && !chain.some(isFullSize);

/** Other suites test that calibration locks itself, and that a flat EQ's first band chooses its model. */
const hasOwnRules = ({ effect, values }, id: string) =>
  DEFINITIONS[effect].lockedAtFirst?.includes(id) ||
  (effect === 'eq' && id.startsWith('band') && values.model !== ANALOG);

/** A random knob that is in view. */
async function pickKnob({ driver, pick }: Walk, { unit, selector }: Target) {
  const shown = await driver.page.$$eval(`${selector} >>> [data-parameter]`, (controls) =>
    controls
      .filter((control) => control.shadowRoot?.querySelector('[role=slider]'))
      .filter((control) => control.checkVisibility({ visibilityProperty: true }))
      .map((control) => control.dataset.parameter),
  );
  const id = pick<string>(shown.filter((each) => !hasOwnRules(unit, each)));
  const { min, max } = model.parametersOf(unit)[id] ?? {};
  const value = unit.values[id] === max ? min : max;
  const slider = `${selector} >>> [data-parameter=${id}] >>> [role=slider]`;
  return { id, slider, value, isUp: value === max };
}

export async function undoOrRedo({ driver, history, pick }: Walk, direction: number) {
  const name = direction < 0 ? 'Undo' : 'Redo';
  const index = history.present.chain.findIndex(isFullSize);
  const way = pick(['key', 'key', 'button', index < 0 ? 'key' : 'panel']);
  if (way === 'key') await driver.shortcut('Control', ...(direction < 0 ? [] : ['Shift']), 'z');
  else if (way === 'button') await driver.press(name);
  else await driver.click(`.unit:nth-of-type(${index + 1}) >>> [aria-label=${name}]`);
  history.undoOrRedo(direction);
}

export const ACTIONS: Record<string, (walk: Walk) => Promise<unknown>> = {
  undo: (walk) => undoOrRedo(walk, -1),
  redo: (walk) => undoOrRedo(walk, 1),

  async 'undo twice, and redo'(walk) {
    for (const direction of [-1, -1, 1]) {
      await undoOrRedo(walk, direction);
      await walk.driver.notice();
    }
  },

  async add({ driver, history, pick }) {
    if (history.present.chain.length >= MAX_UNITS) return false;
    const { identifier, name, openingState } = pick<any>(built('plugins.json'));
    await driver.press(`Add ${name.replace('Outboard ', '')}`);
    history.edit(({ chain }) => {
      const unit = model.unitFrom({ plugin: identifier, state: openingState });
      if (isCompact(chain)) unit.panelSize = 'compact';
      chain.push(unit);
    });
  },

  move: onUnit(async ({ driver, history }, { index, selector }) => {
    if (history.present.chain.length < 2) return false;
    const [word, places] = index === 0 ? ['down', 1] : ['up', -1];
    await driver.click(`${selector} [aria-label^=Move][aria-label$=${word}]`);
    history.edit(({ chain }) => chain.splice(index + places, 0, ...chain.splice(index, 1)));
  }),

  remove: onUnit(async ({ driver, history }, { index, selector }) => {
    await driver.click(`${selector} > .bar [aria-label^=Remove]`);
    history.edit(({ chain }) => chain.splice(index, 1));
  }),

  'resize the panels': onUnit(async ({ driver, history }) => {
    await driver.press('Compact panels');
    const panelSize = history.present.chain.some(isFullSize) ? 'compact' : 'normal';
    history.edit(({ chain }) => chain.forEach((unit) => (unit.panelSize = panelSize)));
  }),

  'drag a knob': onUnit(async (walk, target) => {
    const { id, slider, value, isUp } = await pickKnob(walk, target);
    if (!id) return false;
    // The drag goes the wrong way first, so that it moves a knob that a lane has left at its end.
    const heights = [0, -1, 3, 7].map((share) => [0.5, 0.5 + (isUp ? -share : share)]);
    await walk.driver.drag(slider, ...heights);
    target.edit((unit) => model.setValues(unit, { [id]: value }));
  }),

  'press a key on a knob': onUnit(async (walk, target) => {
    const { id, slider, value, isUp } = await pickKnob(walk, target);
    if (!id || model.hasLane(target.unit, id)) return false;
    await walk.driver.page.focus(slider);
    await walk.driver.page.keyboard.press(isUp ? 'End' : 'Home');
    target.edit((unit) => model.setValues(unit, { [id]: value }));
  }),

  'load a preset': onUnit(async ({ driver, pick }, { unit, selector, edit }) => {
    const { name } = pick<any>(
      DEFINITIONS[unit.effect].presets.filter((preset) => preset.name !== unit.preset),
    );
    const menu = await driver.page.$(`${selector} >>> select[aria-label=Preset]`);
    const value = await menu.evaluate(
      ({ options }, text) => [...options].find((each) => each.text === text).value,
      name,
    );
    await menu.select(value);
    edit((each) => model.loadPreset(each, name));
  }),

  'switch A/B': onUnit(async ({ driver }, { selector, edit }) => {
    await driver.click(`${selector} >>> [aria-label^="A/B"]`);
    edit(model.switchSides);
  }, isFullSize),

  'toggle a lock': onUnit(async (walk, target) => {
    const { id, slider } = await pickKnob(walk, target);
    if (!id) return false;
    await walk.driver.click(slider, { button: 'right' });
    await walk.driver.click(`${target.selector} >>> [role=menuitemcheckbox]::-p-text(Lock)`);
    target.edit((unit) => model.toggleLock(unit, id));
  }),

  'add a lane': onUnit(async ({ driver, pick }, { unit, selector, edit }) => {
    const parameter = pick(linearIds(unit).filter((id) => !model.hasLane(unit, id)));
    if (!parameter) return false;
    await driver.page.select(`${selector} .add-lane select`, parameter);
    await driver.click(`${selector} .add-lane button`);
    const { min, max } = model.parametersOf(unit)[parameter];
    const level = (unit.values[parameter] - min) / (max - min);
    edit(({ lanes }) => lanes.push({ parameter, points: [[0, level]] }));
  }),

  'draw in a lane': onUnit(async ({ driver, pick }, { selector, edit }) => {
    // The stroke ends by crossing the whole lane, so it leaves only a point at each end.
    const points = [0, 1].map((time) => [time, pick([0, 1])]);
    const corners = points.map(([time, level]) => [1.02 * time - 0.01, 1.1 - 1.2 * level]);
    await driver.drag(`${selector} .lane .timeline`, [0.5, 0.5], [0.3, 0.2], ...corners);
    edit(({ lanes }) => (lanes[0].points = points));
  }, hasLanes),

  'remove a lane': onUnit(async ({ driver }, { selector, edit }) => {
    await driver.click(`${selector} .lane button`);
    edit(({ lanes }) => lanes.shift());
  }, hasLanes),

  'play the lanes': onUnit(async ({ driver }) => {
    const now = () => driver.page.$eval('.panel > *', ({ wamNode }) => wamNode.context.currentTime);
    await driver.press('Play');
    const endTime = (await now()) + 0.15;
    await eventually(async () => expect(await now()).to.be.above(endTime));
    await driver.press('Pause');
  }, hasLanes),

  'move a MIDI controller': onUnit(
    async ({ driver, history, pick }) => {
      const end = pick(['min', 'max']);
      await driver.sendMidi(0xb0, CONTROLLER.controller, end === 'min' ? 0 : 127);
      history.moveController((unit, id) => model.parametersOf(unit)[id][end]);
    },
    (unit) => unit.learned.some((id) => !model.hasLane(unit, id)),
  ),

  async 'change the tempo'({ driver, history, pick }) {
    const tempoBpm = pick([61, 87.5, 133, 175]);
    await driver.click('[aria-label="Tempo in BPM"]', { count: 3 });
    await driver.page.keyboard.type(`${tempoBpm}\n`);
    history.edit((work) => (work.tempoBpm = tempoBpm));
  },

  async 'choose built-in material'({ driver, history, pick }) {
    const label = pick(['Click', 'Sweep']);
    await driver.press(label);
    history.edit((work) => (work.source = model.builtIn(label.toLowerCase())));
  },

  async 'open a file at another sample rate'({ driver, history, pick }) {
    const { source } = history.present;
    const sampleRateHz = pick([22050, 44100, 96000].filter((hz) => hz !== source.sampleRateHz));
    const name = `take ${++fileCount}.wav`;
    await driver.openAudio(monoWav(noise(0.1, 9600), sampleRateHz), name);
    history.edit((work) => (work.source = { name, isFile: true, sampleRateHz }));
  },

  async 'start from a chain'(walk) {
    const chain = walk.pick<any>(built('rack/chains.json'));
    await walk.driver.page.select('[aria-label="Start from a chain"]', chain.name);
    if (isCompact(walk.history.present.chain))
      for (const { state } of chain.chain) state.panelSize = 'compact';
    open(walk, chain);
  },

  async 'start afresh'({ driver, history }) {
    await driver.press('Start afresh');
    history.edit((work) => Object.assign(work, factoryWork()));
  },

  async 'open settings'(walk) {
    const settings = randomSettings(walk);
    await walk.driver.openSettings(JSON.stringify(settings));
    open(walk, settings);
  },

  async 'follow a link'(walk) {
    const settings = randomSettings(walk);
    await walk.driver.go(await writeLinkHash(settings));
    open(walk, settings);
  },

  async 'follow a link from another page'(walk) {
    const settings = randomSettings(walk);
    await walk.driver.go('/eq/');
    await walk.driver.go(`/${await writeLinkHash(settings)}`);
    open(walk, settings);
  },

  async 'copy the link'({ driver }) {
    await driver.press('Copy link');
  },

  async reload({ driver }) {
    await driver.reload();
    expect(await driver.notice(), 'the notice after a reload').to.equal('');
  },

  'switch tabs': (walk) => walk.switchTab(),

  async "open the other tab's work"({ driver, history, otherTab }) {
    if (!otherTab?.history.hasSaved) return false;
    await driver.press('Recent work…');
    await driver.click('.recent');
    const { chain, ...rest } = structuredClone(otherTab.history.present);
    // Opened units are new instances, unrelated to the units of any earlier step.
    const units = chain.map((unit) => ({ ...unit, serial: model.newSerial() }));
    history.edit((work) => Object.assign(work, rest, { chain: units }));
  },
};
