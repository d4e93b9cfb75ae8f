/** What a node tells its host, and that the audio thread sends nothing that has no listener. */
import { expect } from 'chai';
import { pause, until } from '../support/dom.ts';
import { automation, dataOf, offlineHost, stateOf } from '../support/host.ts';
import {
  carriedPresets,
  clearUserPresets,
  controlChange,
  PanelUser,
  programChange,
  TOOLS,
} from '../support/panel-user.ts';

const KNOB = { channel: 1, controller: 21 };

describe('outboard-change', () => {
  let user: PanelUser;

  afterEach(() => {
    user.close();
    clearUserPresets();
  });

  it('fires once for each change that the user makes to the state, which it then shows', async () => {
    user = await PanelUser.open('ts808');
    const learn = async () => {
      await user.press(TOOLS, 'MIDI learn…');
      await user.pick('tone');
      await user.playToEnd(controlChange(21, 40));
    };
    const actions = {
      knob: () => user.drag('drive', 2),
      bypass: () => user.press('Bypass'),
      preset: () => user.press('Next preset'),
      compare: () => user.press('A/B'),
      copy: () => user.press(TOOLS, 'Copy'),
      lock: () => user.toggleLock('drive'),
      undo: () => user.press('Undo'),
      redo: () => user.press('Redo'),
      unlock: () => user.toggleLock('drive'),
      learn,
      kind: () => user.select('Kind of controller', 'Knob, jumps'),
      forget: () => user.pick('tone'),
      save: () => user.namePreset('Mine', 'Save'),
      rename: () => user.namePreset('Best', 'Rename'),
      programChange: async () => (
        await user.press(TOOLS),
        user.select('Program change', 'Channel 2')
      ),
      size: async () => (await user.press('Panel size'), user.chooseItems('Large')),
    };
    let atEvent;
    user.node.addEventListener('outboard-change', () => (atEvent = user.state()));
    for (const [name, act] of Object.entries(actions)) {
      const before = await user.state();
      await act();
      expect(user.changes.splice(0), name).to.have.length(1);
      expect(await atEvent, name)
        .to.eql(await user.state())
        .and.not.eql(before);
    }
  });

  it('fires when a preset that only the state holds is deleted or brought back', async () => {
    const source = await (await fetch('/dist/ts808/index.js')).blob();
    user = await PanelUser.open((await import(URL.createObjectURL(source))).default);
    const { setItem } = Storage.prototype;
    Storage.prototype.setItem = () => expect.fail('There is no storage.');
    try {
      await user.namePreset('Mine', 'Save', TOOLS, 'Delete');
      expect(await user.state()).not.to.have.property('userPresets');
      await user.press('Bring back');
      expect((await user.state()).userPresets.presets).to.have.length(1);
      expect(user.changes).to.have.length(3);
    } finally {
      Storage.prototype.setItem = setItem;
    }
  });

  it('says which parameters were set, and which changes continue a gesture', async () => {
    user = await PanelUser.open('ts808');
    await user.drag('drive', 1, 2);
    await user.drag('drive', 3);
    await user.toggleLock('tone');
    const change = (continuesGesture, ...parameterIds) => ({
      continuesGesture,
      parameterIds,
      fromMidi: false,
    });
    expect(user.changes.splice(0)).to.eql([
      change(false, 'drive'),
      change(true, 'drive'),
      change(false, 'drive'),
      change(false),
    ]);
    await user.choosePreset('Noon');
    expect(user.changes[0].parameterIds)
      .to.include.members(['drive', 'mix'])
      .and.not.include('tone');
  });

  it('fires once for a burst of MIDI, also with no panel, and never for the host', async () => {
    user = await PanelUser.withoutPanel('ts808', { ...stateOf({}), midi: { tone: KNOB } });
    await user.node.setState(stateOf({ level: 1 }));
    await user.node.setParameterValues(dataOf({ level: 2 }));
    const turn = [1, 2, 3].map((value) => controlChange(21, value, value / 100));
    await user.playToEnd(automation('drive', 1, 0), ...turn);
    await until(() => user.changes.length > 0);
    await user.state();
    expect(user.changes).to.eql([
      { continuesGesture: false, parameterIds: ['tone'], fromMidi: true },
    ]);
  });

  it('fires for a program change, and the open panel shows the preset and what a lock held', async () => {
    const userPresets = carriedPresets('ts808', { Solo: { drive: 9, tone: 9 } });
    const details = { userPresets, programChange: 'any', locks: { tone: true } };
    user = await PanelUser.open('ts808', { ...stateOf({}), ...details });
    await user.playToEnd(programChange(0));
    await until(() => user.changes.length > 0);
    expect(user.changes).to.eql([
      { continuesGesture: false, parameterIds: ['drive'], fromMidi: true },
    ]);
    expect(user.shownPreset).to.equal('* 1 · Solo');
    expect(user.message).to.equal('Tone is locked at 5.0. The preset has 9.0.');
    expect(user.canPress('Undo')).to.be.false;
  });
});

describe('the audio thread', () => {
  const TYPES = ['wam-automation', 'wam-midi', 'outboard-change'];

  /** The kinds of message that the processor sends unasked, while it plays automation and MIDI. */
  async function messagesAfter(listen: (node: any, type: string) => void) {
    const { context, create } = await offlineHost(256);
    const { audioNode } = await create('ts808', { ...stateOf({}), midi: { tone: KNOB } });
    for (const type of TYPES) listen(audioNode, type);
    const kinds: string[] = [];
    audioNode.port.addEventListener('message', ({ data }) => kinds.push(data.kind));
    audioNode.connect(context.destination);
    audioNode.scheduleEvents(automation('drive', 1, 0), controlChange(21, 1, 0));
    await context.startRendering();
    await audioNode.getState();
    await pause(0);
    audioNode.destroy();
    return kinds.filter((kind) => kind !== 'reply');
  }

  const listener = () => undefined;
  const waysToStop = {
    'was never added': () => undefined,
    'has been removed': (node, type) => {
      node.addEventListener(type, listener);
      node.addEventListener(type, listener);
      node.removeEventListener(type, listener);
    },
    'has had its signal aborted': (node, type) => {
      const stop = new AbortController();
      node.addEventListener(type, listener, { signal: stop.signal });
      stop.abort();
    },
    'was for one event, and has had it': (node, type) => {
      node.addEventListener(type, listener, { once: true });
      node.dispatchEvent(new Event(type));
    },
  };
  for (const [way, listen] of Object.entries(waysToStop)) {
    it(`echoes nothing for a listener that ${way}`, async () => {
      expect(await messagesAfter(listen)).to.be.empty;
    });
  }

  it('goes on echoing while one of two listeners is left', async () => {
    const kinds = await messagesAfter((node, type) => {
      node.addEventListener(type, listener, true);
      waysToStop['has been removed'](node, type);
    });
    expect(kinds).to.have.members(['processed', 'midi-changed']);
  });
});
