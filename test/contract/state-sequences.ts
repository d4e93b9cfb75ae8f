/** Seeded random sequences of everything that changes a state, checked against a model after each step. */
import { expect } from 'chai';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import { StateModel } from '../reference/plugin-state.ts';
import { buttonOf, until } from '../support/dom.ts';
import { automation, dataOf, stateOf } from '../support/host.ts';
import {
  CAN_PAUSE,
  carriedPresets,
  clearUserPresets,
  PanelUser,
  programChange,
  TOOLS,
} from '../support/panel-user.ts';
import { seededRandom } from '../support/signals.ts';
import { factoryPresets } from './presets.ts';
import type { Subject } from './subject.ts';

const STEPS = 80;

async function runSequence(subject: Subject, seed: number) {
  const { id: effect, parameters } = subject;
  const { lockedAtFirst: calibrationIds = [], levelControl } = DEFINITIONS[effect];
  const random = seededRandom(seed);
  const pick = (items: any[]) => items[Math.floor(random() * items.length)];
  const valueFor = (id) => parameters.find((info) => info.id === id).denormalize(random());
  const knobIds = parameters
    .map((info) => info.id)
    .filter((id) => [...calibrationIds, levelControl, 'mix', 'decay', 'cutoff'].includes(id));

  const presets = factoryPresets(subject);
  const [first] = Object.keys(presets);
  presets.Mine = {
    ...presets[first],
    ...Object.fromEntries(knobIds.map((id) => [id, valueFor(id)])),
  };
  let user = await PanelUser.open(effect, {
    ...stateOf(presets[first]),
    preset: first,
    programChange: 'any',
    userPresets: carriedPresets(effect, { Mine: presets.Mine }),
  });
  const startLockedIds = ['plate', 'room'].includes(effect) ? ['mix'] : [];
  const facts = { presets, calibrationIds, startLockedIds };
  const model = new StateModel(facts, await user.values(), first);
  const saved = [{ state: await user.state(), fields: { ...model.fields } }];
  const shownKnobIds = () => knobIds.filter(user.control);

  const actions = {
    async drag() {
      const id = pick(shownKnobIds());
      const value = valueFor(id);
      if (value === model.values[id]) return;
      await user.drag(id, value);
      model.drag(id, value);
    },
    async preset() {
      const name = random() < 0.2 ? 'Mine' : pick(Object.keys(presets));
      await user.choosePreset(name === 'Mine' ? '1 · Mine' : name);
      model.choosePreset(name);
      expect(user.message.includes('locked'), 'says that a lock held a value').to.equal(
        model.differences(name).length > 0,
      );
    },
    async lock() {
      const id = pick(shownKnobIds());
      await user.toggleLock(id);
      model.toggleLock(id);
    },
    bypass: () => {
      model.drag('bypass', 1 - model.values.bypass);
      return user.press('Bypass');
    },
    compare: () => (model.switchSides(), user.press('A/B')),
    copy: () => (model.copyToOtherSide(), user.press(TOOLS, 'Copy')),
    undo: () => (model.undo(), user.press('Undo')),
    redo: () => (model.redo(), user.press('Redo')),
    automate() {
      const id = pick(knobIds);
      const value = valueFor(id);
      model.automate(id, value);
      if (CAN_PAUSE && random() < 0.7) return user.play(automation(id, value));
      return user.node.setParameterValues(dataOf({ [id]: value }));
    },
    async program() {
      if (!CAN_PAUSE) return;
      model.changeProgram('Mine');
      await user.play(programChange(0));
    },
    setPartialState() {
      const id = pick(knobIds);
      const value = valueFor(id);
      model.setState(model.automationFields(id, value));
      return user.node.setState(stateOf({ [id]: value }));
    },
    setEarlierState() {
      const { state, fields } = pick(saved);
      model.setState(fields);
      return user.node.setState(state);
    },
    reopenPanel: () => user.openPanel(),
    async reopenProject() {
      const state = await user.state();
      user.close();
      user = await PanelUser.open(effect, state);
      model.reopen();
    },
  };
  const common = ['drag', 'preset', 'undo', 'undo', 'redo', 'compare', 'automate'];
  const names = [...Object.keys(actions), ...common, ...common];

  const taken: string[] = [];
  async function expectAgreement() {
    const where = `after ${taken.join(', ')}`;
    const values = await user.values();
    await user.panel.updateComplete;
    expect(values, where).to.eql(model.values);
    const shown = {
      preset: user.shownPreset.replace('1 · ', ''),
      side: buttonOf(user.panel, 'A/B').ariaLabel.at(-1),
      history: [user.canPress('Undo'), user.canPress('Redo')],
      changeCount: user.changes.filter(({ fromMidi }) => !fromMidi).length,
    };
    expect(shown, where).to.eql({
      preset: model.shownPreset,
      side: model.fields.side,
      history: [model.undoSteps.length > 0, model.redoSteps.length > 0],
      changeCount: model.changeCount,
    });
    // A panel can put off a new padlock until its knobs have come to rest.
    const wrongLocks = () =>
      knobIds.filter((id) => user.control(id)?.locked === !model.isLocked(id));
    await until(() => wrongLocks().length === 0).catch(
      () => expect(wrongLocks(), where).to.be.empty,
    );
  }

  try {
    while (taken.length < STEPS) {
      taken.push(pick(names));
      await actions[taken.at(-1)!]();
      await expectAgreement();
      saved.push({ state: await user.state(), fields: { ...model.fields } });
    }
    // Whatever the host and automation did in between, undoing and redoing everything loses nothing.
    const [end, depth] = [await user.state(), model.undoSteps.length];
    await user.press(...Array(depth).fill('Undo'), ...Array(depth).fill('Redo'));
    expect(await user.state()).to.eql(end);
  } finally {
    user.close();
  }
}

export function stateSequencesContract(subject: Subject) {
  afterEach(clearUserPresets);
  // Calibration has the most rules, so the effects that have any get a second sequence.
  for (const seed of DEFINITIONS[subject.id].lockedAtFirst ? [1, 2] : [1])
    it(`agrees with the model at each step of sequence ${seed}`, () => runSequence(subject, seed));
}
