/** MIDI learn on the panel. test/contract/midi.ts has what each kind of controller then does. */
import { expect } from 'chai';
import { buttonOf, find, pause, until } from '../support/dom.ts';
import { stateOf } from '../support/host.ts';
import {
  CAN_PAUSE,
  carriedPresets,
  clearUserPresets,
  controlChange,
  PanelUser,
  programChange,
  TOOLS,
} from '../support/panel-user.ts';

const KIND = 'Kind of controller';
const moves = (controller: number, values: number[], gapSeconds = 0.02) =>
  values.map((value, index) => controlChange(controller, value, (index + 1) * gapSeconds));

describe('MIDI learn', () => {
  let user: PanelUser;
  const shownKind = () => find(user.panel, `[aria-label="${KIND}"]`)?.selectedOptions[0].text;

  async function startLearning(effect: string, id: string, state?: unknown) {
    user = await PanelUser.open(effect, state);
    await user.press(TOOLS, 'MIDI learn…');
    await user.pick(id);
  }

  afterEach(() => {
    user.close();
    clearUserPresets();
  });

  const guesses: [string, string, unknown[], string, string][] = [
    ['a knob', 'decay', moves(20, [30, 31, 33, 36]), 'pickup', 'Knob, picks up'],
    ['a knob at its middle', 'decay', moves(20, [63, 64, 65, 66]), 'pickup', 'Knob, picks up'],
    ['a knob at its start', 'decay', moves(20, [1, 2, 3, 2]), 'pickup', 'Knob, picks up'],
    ['an encoder', 'decay', moves(20, [1, 1, 2, 127]), 'relative-1-127', 'Encoder, 1 / 127'],
    [
      'an encoder turned down',
      'decay',
      moves(20, [127, 127]),
      'relative-1-127',
      'Encoder, 1 / 127',
    ],
    ['an offset encoder', 'decay', moves(20, [65, 65, 63]), 'relative-65-63', 'Encoder, 65 / 63'],
    ['a signed encoder', 'decay', moves(20, [1, 1, 65]), 'relative-1-65', 'Encoder, 1 / 65'],
    ['a momentary switch', 'freeze', moves(20, [127, 0]), 'toggle', 'Footswitch, toggles'],
    ['a switch with no release', 'freeze', moves(20, [127, 127]), 'toggle', 'Footswitch, toggles'],
    [
      'a latching switch that was on',
      'freeze',
      moves(20, [0]),
      'absolute',
      'Switch, held or latching',
    ],
    [
      'one press of a latching switch',
      'freeze',
      moves(20, [127]),
      'absolute',
      'Switch, held or latching',
    ],
  ];
  for (const [what, id, events, kind, label] of guesses) {
    it(`takes ${what} for “${label}”, in one step of undo`, async () => {
      await startLearning('plate', id);
      await user.playToEnd(...events);
      await until(() => shownKind() === label);
      expect((await user.state()).midi).to.eql({ [id]: { channel: 1, controller: 20, kind } });
      await user.press('Undo');
      expect(await user.state()).not.to.have.property('midi');
    });
  }

  it('passes over bank select, RPN, NRPN and channel modes, and then keeps to the first knob', async () => {
    await startLearning('plate', 'decay');
    const others = [0, 32, 99, 98, 101, 100, 6, 38, 96, 97, 120, 123];
    const events = [...others, 74, 75].map((controller) => controlChange(controller, 40));
    await user.playToEnd(programChange(3), ...events);
    expect((await user.state()).midi.decay).to.include({ controller: 74 });
  });

  it('still follows a bank select or data entry controller that a release learned', async () => {
    const midi = { decay: { channel: 1, controller: 0 }, mix: { channel: 1, controller: 6 } };
    user = await PanelUser.withoutPanel('plate', { ...stateOf({}), midi });
    await user.playToEnd(controlChange(0, 127), controlChange(6, 0));
    expect(await user.values()).to.include({ decay: 60, mix: 0 });
    expect((await user.state()).midi).to.eql(midi);
  });

  it('ends with Escape, and then learns nothing', async () => {
    await startLearning('plate', 'decay');
    const escape = new KeyboardEvent('keydown', { key: 'Escape', bubbles: true, composed: true });
    find(user.control('decay'), '#pick').dispatchEvent(escape);
    await pause(0);
    expect([find(user.panel, '#pick'), buttonOf(user.panel, 'Done')]).to.eql([
      undefined,
      undefined,
    ]);
    await user.playToEnd(controlChange(20, 40));
    expect(await user.state()).not.to.have.property('midi');
  });

  it('ends when the panel closes', async () => {
    await startLearning('plate', 'decay');
    user.panel.remove();
    await user.playToEnd(controlChange(20, 40));
    expect(await user.state()).not.to.have.property('midi');
  });

  it("changes a released controller's kind from the control's menu", async () => {
    const midi = { decay: { channel: 1, controller: 20 } };
    user = await PanelUser.open('plate', { ...stateOf({}), midi });
    const press = new MouseEvent('contextmenu', {
      bubbles: true,
      composed: true,
      cancelable: true,
    });
    find(user.control('decay'), '[role=slider]').dispatchEvent(press);
    await user.chooseItems(KIND, 'Encoder, 65 / 63');
    expect((await user.state()).midi).to.eql({ decay: { ...midi.decay, kind: 'relative-65-63' } });
  });

  // These tests play their messages in several batches, so that the guess changes between messages as
  // it does on stage.
  (CAN_PAUSE ? describe : describe.skip)('while a controller is being played', () => {
    async function valuesWhile(id: string, midiValues: number[]) {
      const values: number[] = [];
      for (const value of midiValues) {
        await user.play(controlChange(20, value));
        await user.state();
        values.push((await user.values())[id]);
      }
      return values;
    }

    it('does not move Level until the knob comes to its position, 85', async () => {
      await startLearning('ts808', 'level');
      expect(await valuesWhile('level', [20, 25, 50, 83])).to.eql([0, 0, 0, 0]);
      const [pickedUp, followed] = await valuesWhile('level', [85, 0]);
      expect(pickedUp).to.be.closeTo(0, 0.5);
      expect(followed).to.equal(-40);
    });

    for (const steps of [
      [1, 127, 1, 127],
      [127, 1, 1, 1],
      [65, 63, 63, 65],
      [1, 1, 65, 65],
    ]) {
      it(`keeps Decay near 2 s while an encoder sends ${steps.join(', ')}`, async () => {
        await startLearning('plate', 'decay');
        const decays = await valuesWhile('decay', steps);
        for (const decay of decays) expect(decay).to.be.within(1.8, 2.2);
        expect(decays[3]).not.to.equal(decays[2]);
      });
    }

    it('toggles Freeze with each press after the one that it learned from', async () => {
      await startLearning('plate', 'freeze');
      expect(await valuesWhile('freeze', [127, 0, 127, 0, 127, 0])).to.eql([0, 0, 1, 1, 0, 0]);
    });

    it('has program change follow saves and locks, and spare a calibration', async () => {
      const userPresets = carriedPresets('ts808', { Lead: { input: 6, drive: 9, tone: 9 } });
      user = await PanelUser.open('ts808', { ...stateOf({}), userPresets });
      await user.press(TOOLS);
      await user.select('Program change', 'Any channel');
      await user.press(TOOLS);
      await user.drag('drive', 1);
      await user.namePreset('Clean', 'Save');
      expect(user.userPresetNames).to.eql(['1 · Clean', '2 · Lead']);
      await user.play(programChange(1));
      expect(await user.values()).to.include({ input: 6, drive: 9, tone: 9 });
      await user.toggleLock('tone');
      await user.drag('input', -5);
      user.closePanel();
      await user.play(programChange(0));
      expect(await user.values()).to.include({ input: -5, drive: 1, tone: 9 });
    });
  });
});
