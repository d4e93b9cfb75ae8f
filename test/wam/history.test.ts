import { expect } from 'chai';
import { pause } from '../support/dom.ts';
import { dataOf, stateOf } from '../support/host.ts';
import { PanelUser } from '../support/panel-user.ts';

describe("a plugin's history", () => {
  let user: PanelUser;

  async function driveAfter(...buttons: string[]) {
    await user.press(...buttons);
    return (await user.values()).drive;
  }

  beforeEach(async () => (user = await PanelUser.open('ts808')));
  afterEach(() => user.close());

  it("makes a host's setState a step, so that its values can always be reached again", async () => {
    await user.drag('drive', 1, 2);
    await user.node.setState(stateOf({ drive: 9 }));
    const drives = [];
    for (const button of ['Undo', 'Undo', 'Redo', 'Redo']) drives.push(await driveAfter(button));
    expect(drives).to.eql([2, 5, 2, 9]);
  });

  it("does not redo over a host's setState that follows an undo", async () => {
    await user.drag('drive', 2);
    await user.press('Undo');
    await user.node.setState(stateOf({ drive: 9 }));
    expect(user.canPress('Redo')).to.be.false;
    expect(await driveAfter('Undo', 'Redo')).to.equal(9);
  });

  it('has nothing to undo after the host has only opened a project', async () => {
    await user.node.setState(stateOf({ drive: 9 }));
    expect(user.canPress('Undo')).to.be.false;
  });

  it('keeps a calibration that the host made after the step that is undone', async () => {
    await user.drag('input', -5);
    await user.node.setParameterValues(dataOf({ oversampling: 2 }));
    await user.press('Undo');
    await user.choosePreset('Edge of breakup');
    expect(await user.values()).to.include({ input: -12, oversampling: 2 });
  });

  it("gives way to the host's history, and starts afresh when that is taken away", async () => {
    const calls: string[] = [];
    const history = Object.assign(new EventTarget(), {
      canUndo: false,
      canRedo: false,
      undo: () => calls.push('undo'),
      redo: () => calls.push('redo'),
    });
    await user.drag('drive', 1);
    user.node.delegateHistory(history);
    await user.drag('drive', 2);
    expect(user.canPress('Undo')).to.be.false;
    history.canUndo = history.canRedo = true;
    history.dispatchEvent(new Event('change'));
    await pause(0);
    expect([await driveAfter('Undo', 'Redo', 'Undo'), calls]).to.eql([2, ['undo', 'redo', 'undo']]);
    user.node.delegateHistory(undefined);
    await pause(0);
    expect([user.canPress('Undo'), user.canPress('Redo')]).to.eql([false, false]);
  });
});

describe('a lock that holds a value back', () => {
  let user: PanelUser;

  beforeEach(async () => {
    user = await PanelUser.open('ts808');
    await user.drag('input', -5);
    await user.choosePreset('Edge of breakup');
  });
  afterEach(() => user.close());

  it('is named with both values, until a preset loads whole', async () => {
    expect(user.message).to.equal('Input is locked at −5.0 dB. The preset has −12.0 dB.');
    await user.node.setParameterValues(dataOf({ input: 0 }));
    await user.choosePreset('Noon');
    expect(user.message).to.equal('');
  });

  it('can be released from the message, and still protects the next calibration', async () => {
    await user.press('Unlock');
    expect([(await user.values()).input, user.shownPreset]).to.eql([-12, 'Edge of breakup']);
    await user.choosePreset('Noon');
    expect(await user.values()).to.include({ input: 0 });
    await user.drag('input', -7);
    await user.choosePreset('Singing lead');
    expect(await user.values()).to.include({ input: -7 });
  });

  it('stays off once the user has unlocked the control itself', async () => {
    await user.toggleLock('input');
    await user.drag('input', -7);
    await user.choosePreset('Singing lead');
    expect(await user.values()).to.include({ input: 6 });
  });
});
