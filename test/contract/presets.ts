import { expect } from 'chai';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import { dataOf, stateOf, type Values } from '../support/host.ts';
import { clearUserPresets, PanelUser } from '../support/panel-user.ts';
import { seededRandom } from '../support/signals.ts';
import type { Subject } from './subject.ts';

/** The parameters that no factory preset sets, as the manual lists them. */
const NOT_IN_PRESETS = { ts808: ['speaker'], plate: ['mix'], room: ['mix'], svf: ['oversampling'] };

/** Every value that each factory preset sets, by the preset's name. */
export function factoryPresets({ id: effect, parameters }: Subject): Record<string, Values> {
  const skipped = ['bypass', ...(NOT_IN_PRESETS[effect] ?? [])];
  const set = parameters.filter(({ id }) => !skipped.includes(id));
  const valuesOf = (given) =>
    Object.fromEntries(set.map(({ id, defaultValue }) => [id, given[id] ?? defaultValue]));
  const { presets } = DEFINITIONS[effect];
  return Object.fromEntries(presets.map(({ name, values }) => [name, valuesOf(values)]));
}

export function presetsContract(subject: Subject) {
  const { id: effect } = subject;
  const { presets, lockedAtFirst: calibrationIds = [] } = DEFINITIONS[effect];
  let user: PanelUser;

  afterEach(() => {
    user.close();
    clearUserPresets();
  });

  for (const [seed, path] of [effect, `studio/${effect}`].entries()) {
    it(`gives exactly each factory preset's values on a new ${path}, in a random order`, async () => {
      user = await PanelUser.open(path);
      const [start, random] = [await user.values(), seededRandom(seed)];
      const shuffled = Object.entries(factoryPresets(subject))
        .map((entry) => ({ entry, place: random() }))
        .sort((a, b) => a.place - b.place);
      for (const [name, values] of shuffled.map(({ entry }) => entry)) {
        await user.choosePreset(name);
        expect(await user.values(), name).to.eql({ ...start, ...values });
        expect([user.shownPreset, user.message]).to.eql([name, '']);
        // With nothing calibrated, the next preset cannot depend on this one, so any order works.
        for (const id of calibrationIds) expect(user.control(id)?.locked, name).not.to.be.true;
      }
    });
  }

  it('goes from the defaults to the first preset of the menu, and on from there', async () => {
    user = await PanelUser.open(effect);
    await user.press('Next preset');
    expect(user.shownPreset).to.equal(presets[0].name);
    await user.press('Next preset');
    expect(user.shownPreset).to.equal(presets[1].name);
  });

  it("starts with no padlock but on a reverb's Mix", async () => {
    user = await PanelUser.open(effect, { parameterValues: {}, panelSize: 'large' });
    expect(user.lockedIds).to.eql(['plate', 'room'].includes(effect) ? ['mix'] : []);
  });

  for (const id of { ts808: ['speaker'], svf: ['oversampling'] }[effect] ?? []) {
    it(`keeps ${id} through factory presets, and restores it with A/B and a user preset`, async () => {
      user = await PanelUser.open(effect);
      await user.drag(id, 1);
      await user.press('Next preset');
      await user.namePreset('Mine', 'Save');
      await user.press('A/B');
      expect(await user.values()).to.include({ [id]: 0 });
      await user.choosePreset('Mine');
      expect(await user.values()).to.include({ [id]: 1 });
    });
  }

  if (calibrationIds.length === 0) return;
  const calibration = (): Values => {
    const infos = subject.parameters.filter(({ id }) => calibrationIds.includes(id));
    return Object.fromEntries(infos.map(({ id, maxValue }) => [id, maxValue]));
  };
  const defaults = (): Values =>
    Object.fromEntries(subject.parameters.map(({ id, defaultValue }) => [id, defaultValue]));
  const ways = {
    'on the panel': async () => {
      for (const [id, value] of Object.entries(calibration())) await user.drag(id, value);
    },
    'by the host': () => user.node.setParameterValues(dataOf(calibration())),
    'in a released state': () => user.node.setState(stateOf({ ...defaults(), ...calibration() })),
  };
  for (const [way, calibrate] of Object.entries(ways)) {
    it(`keeps a calibration made ${way} through presets and a reopened project, and says so`, async () => {
      user = await PanelUser.open(effect);
      await calibrate();
      await user.press('Next preset');
      const state = await user.state();
      user.close();
      user = await PanelUser.open(`studio/${effect}`, state);
      for (const [name, values] of Object.entries(factoryPresets(subject))) {
        await user.choosePreset(name);
        expect(await user.values(), name).to.include({ ...values, ...calibration() });
        expect(user.shownPreset).to.equal(`* ${name}`);
        expect(user.message).to.match(/are locked, and keep their values/);
      }
    });
  }
}
