/** The fields of a state besides its values. All plugins share this code, so the tests use only the TS808. */
import { expect } from 'chai';
import { refusal } from '../contract/subject.ts';
import { buttonOf } from '../support/dom.ts';
import { automation, stateOf } from '../support/host.ts';
import { carriedPresets, clearUserPresets, PanelUser } from '../support/panel-user.ts';

const SAVED = await (await fetch('/test/fixtures/states/details-v1.json')).json();

describe("a state's details", () => {
  let user: PanelUser;
  const realSetItem = Storage.prototype.setItem;

  afterEach(() => {
    Storage.prototype.setItem = realSetItem;
    user.close();
    clearUserPresets();
  });

  it('open from the fixture of format 1, and show on the panel', async () => {
    user = await PanelUser.open('ts808', SAVED);
    expect([user.shownPreset, user.panel.size]).to.eql(['* Edge of breakup', 'large']);
    expect(user.lockedIds).to.have.members(['level', 'oversampling']);
    expect(user.control('drive').controller).to.equal('CC 21');
    await user.press('A/B, now on B');
    expect(await user.values()).to.include({ input: -3, drive: 8, tone: 5, speaker: 1 });
    expect([user.shownPreset, user.lockedIds]).to.eql(['1 · Solo', ['level']]);
  });

  it('are saved as that fixture has them, in a host that forbids storage', async () => {
    Storage.prototype.setItem = () => expect.fail('There is no storage.');
    // A new copy of the module keeps the presets that it holds in memory away from other tests.
    const source = await (await fetch('/dist/ts808/index.js')).blob();
    const { default: Plugin } = await import(URL.createObjectURL(source));
    user = await PanelUser.withoutPanel(Plugin, SAVED);
    const { parameterValues, ...details } = await user.state();
    expect(parameterValues).to.deep.include(SAVED.parameterValues);
    expect({ ...details, parameterValues: SAVED.parameterValues }).to.eql(SAVED);
  });

  it('are kept by a partial state, and reset by a whole one', async () => {
    user = await PanelUser.withoutPanel('ts808', SAVED);
    const before = await user.state();
    await user.node.setState(stateOf({ drive: 4 }));
    expect(await user.state()).to.eql(before);
    await user.node.setState({ parameterValues: SAVED.parameterValues });
    expect(await user.state()).to.have.keys('version', 'effect', 'parameterValues');
  });

  it('are refused with the cause if one is damaged, and nothing changes', async () => {
    user = await PanelUser.withoutPanel('ts808');
    const before = await user.state();
    const cases: [object, RegExp][] = [
      [{ effect: 7 }, /effect is 7/],
      [{ effect: 'plate' }, /belongs to the effect "plate", not to "ts808"/],
      [{ preset: 7 }, /preset is not a name/],
      [{ presetSource: 'friend' }, /presetSource/],
      [{ calibrated: 'input' }, /calibrated is not a list/],
      [{ side: 'C' }, /side is not "A" or "B"/],
      [{ otherSide: {} }, /otherSide has no values/],
      [{ otherSide: { values: { drive: '7' } } }, /otherSide's values entry for "drive"/],
      [{ midi: { drive: { channel: 1, controller: 1, kind: 'wheel' } } }, /midi entry for "drive"/],
      [{ programChange: 0 }, /programChange/],
      [{ panelSize: 'huge' }, /panelSize/],
      [{ userPresets: carriedPresets('ts808', { Loud: { drive: 99 } }) }, /drive to 99/],
    ];
    for (const [damage, cause] of cases)
      expect((await refusal(user.node.setState({ ...SAVED, ...damage }))).message).to.match(cause);
    expect(await user.state()).to.eql(before);
    expect(localStorage).to.have.length(0);
  });

  it('skip an unknown id wherever it is, also in a carried preset', async () => {
    user = await PanelUser.open('ts808', {
      ...stateOf({}),
      calibrated: ['fuzz'],
      otherSide: { values: { fuzz: 1, drive: 2 } },
      locks: { fuzz: true },
      midi: { fuzz: { channel: 1, controller: 1 } },
      userPresets: carriedPresets('ts808', { Future: { fuzz: 1, drive: 3 } }),
    });
    expect(JSON.stringify(await user.state())).not.to.include('fuzz');
    await user.choosePreset('Future');
    expect(await user.values()).to.include({ drive: 3 });
    await user.press('A/B');
    expect(await user.values()).to.include({ drive: 2 });
  });

  it('keep the name of a user preset that this browser does not have', async () => {
    const origin = { preset: '<b>Mine</b>', presetSource: 'user' };
    user = await PanelUser.open('ts808', { ...stateOf({ drive: 1.5 }), ...origin });
    await user.drag('tone', 2);
    expect(user.shownPreset).to.equal('* <b>Mine</b>');
    expect(await user.state()).to.include(origin);
  });

  it('start side B from the values that automation set before the panel opened', async () => {
    user = await PanelUser.withoutPanel('ts808');
    user.node.scheduleEvents(automation('tone', 9, 0));
    // Any call on the node would bring its values up to date, so the test makes none.
    await user.host.context.startRendering();
    await user.openPanel();
    expect(user.control('tone').value).to.equal(9);
    await user.drag('drive', 1);
    await user.press('A/B');
    expect(buttonOf(user.panel, 'A/B').ariaLabel).to.equal('A/B, now on B');
    expect(await user.values()).to.include({ tone: 9, drive: 5 });
  });
});
