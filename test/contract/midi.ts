import { expect } from 'chai';
import { find, findAll, until } from '../support/dom.ts';
import { automation, stateOf } from '../support/host.ts';
import {
  carriedPresets,
  clearUserPresets,
  controlChange,
  PanelUser,
  programChange,
  TOOLS,
} from '../support/panel-user.ts';
import type { Subject } from './subject.ts';

/** Control changes on channel 1, a millisecond apart. */
const moves = (controller: number, values: number[], startSeconds = 0) =>
  values.map((value, index) => controlChange(controller, value, startSeconds + index / 1000));
const ramp = (from: number, to: number) =>
  Array.from({ length: Math.abs(to - from) + 1 }, (_, step) => from + step * Math.sign(to - from));

export function midiContract(subject: Subject) {
  const { id: effect } = subject;
  const ofType = (...types: string[]) =>
    subject.parameters.filter(({ type }) => types.includes(type));
  let user: PanelUser;

  /** Has every one of these parameters follow controller 20. Returns the values that each one takes. */
  async function follow(infos: any[], kind: string | undefined, events: unknown[], values = {}) {
    const midi = Object.fromEntries(
      infos.map(({ id }) => [id, { channel: 1, controller: 20, kind }]),
    );
    user?.close();
    user = await PanelUser.withoutPanel(effect, { ...stateOf(values), midi });
    const heard = await user.playToEnd(...events);
    return (id: string) => heard.filter((data) => data.id === id).map(({ value }) => value);
  }

  afterEach(() => {
    user.close();
    clearUserPresets();
  });

  it('jumps to the position of a controller that a release learned, which has no kind', async () => {
    const taken = await follow(subject.parameters, undefined, moves(20, [127, 0, 127]));
    for (const { id, minValue, maxValue } of subject.parameters)
      expect(taken(id), id).to.eql([maxValue, minValue, maxValue]);
  });

  it('flips each switch, and steps each list, once for each press of a momentary footswitch', async () => {
    const infos = ofType('boolean', 'choice');
    const taken = await follow(infos, 'toggle', moves(20, [127, 0, 127, 0, 127, 0]));
    for (const { id, defaultValue, maxValue } of infos)
      expect(taken(id), id).to.eql([1, 2, 3].map((n) => (defaultValue + n) % (maxValue + 1)));
  });

  it('leaves each number alone until a knob reaches it, also after automation has moved it', async () => {
    const infos = ofType('float');
    const middles = Object.fromEntries(infos.map((info) => [info.id, info.denormalize(0.5)]));
    const events = [
      ...moves(20, ramp(0, 50)),
      ...moves(20, ramp(51, 127), 0.1),
      ...infos.map(({ id }) => automation(id, middles[id], 0.2)),
      ...moves(20, ramp(126, 80), 0.3),
    ];
    const taken = await follow(infos, 'pickup', events, middles);
    for (const info of infos) {
      const values = taken(info.id);
      // The middle of the range is at position 64, and the knob takes over within a step of it.
      expect(values.length - 1, info.id).to.be.within(63, 66);
      expect(info.normalize(values[0]), info.id).to.be.closeTo(0.5, 2 / 127);
      expect(values.slice(-2), info.id).to.eql([info.maxValue, middles[info.id]]);
    }
  });

  it('moves each number by a 127th of its travel for each step of an encoder, and back exactly', async () => {
    const infos = ofType('float');
    const starts = Object.fromEntries(infos.map((info) => [info.id, info.denormalize(0.49)]));
    const encodings = {
      'relative-1-127': [1, 126],
      'relative-65-63': [65, 62],
      'relative-1-65': [1, 66],
    };
    for (const [kind, [oneUp, twoDown]] of Object.entries(encodings)) {
      const events = moves(20, [oneUp, oneUp, twoDown, ...Array(70).fill(twoDown), oneUp]);
      const taken = await follow(infos, kind, events, starts);
      for (const info of infos) {
        const [values, what] = [taken(info.id), `${kind} ${info.id}`];
        expect(info.normalize(values[1]) - 0.49, what).to.be.closeTo(2 / 127, 1 / 127);
        expect(values[2], what).to.equal(starts[info.id]);
        expect(values.at(-2), what).to.equal(info.minValue);
        expect(values.at(-1), what).to.be.above(info.minValue);
      }
    }
  });

  it("chooses among the user's presets by program change, with no panel, once that is on", async () => {
    const { id, minValue, maxValue, defaultValue } = ofType('float').at(-1);
    const userPresets = carriedPresets(effect, {
      Two: { [id]: maxValue },
      One: { [id]: minValue },
    });
    const events = [
      programChange(0, 0.01, 5),
      programChange(1, 0.02, 5),
      programChange(0, 0.03, 6),
    ];
    // There is no third preset.
    events.push(programChange(2, 0.04, 5));
    const cases = [
      [undefined, defaultValue, undefined],
      [5, maxValue, 'Two'],
      ['any', minValue, 'One'],
    ];
    for (const [channel, value, preset] of cases) {
      user?.close();
      user = await PanelUser.withoutPanel(effect, {
        ...stateOf({}),
        userPresets,
        programChange: channel,
      });
      await user.playToEnd(...events);
      expect(await user.values()).to.include({ [id]: value });
      expect((await user.state()).preset).to.equal(preset);
    }
  });

  for (const panelSize of ['compact', 'normal', 'large']) {
    it(`learns a footswitch on a ${panelSize} panel, shows its guess, and lets the user change it`, async () => {
      user = await PanelUser.open(effect, { ...stateOf({}), panelSize });
      const expectNothingCropped = () => {
        const outer = user.panel.getBoundingClientRect();
        const cropped = findAll(user.panel, '[role=dialog], [slot=foot], .foot > *').filter(
          (element) => {
            const { left, right, bottom } = element.getBoundingClientRect();
            return (
              element.checkVisibility() &&
              (left < outer.left || right > outer.right || bottom > outer.bottom)
            );
          },
        );
        expect(cropped.map(({ outerHTML }) => outerHTML)).to.be.empty;
      };
      await user.press(TOOLS);
      expectNothingCropped();
      await user.press('MIDI learn…');
      await user.pick('bypass');
      await user.playToEnd(...moves(80, [127, 0]));
      const kinds = await until(() => find(user.panel, 'select[aria-label="Kind of controller"]'));
      expect(user.message).to.equal('Bypass follows CC 80 on channel 1.');
      expect(kinds.selectedOptions[0].text).to.equal('Footswitch, toggles');
      expectNothingCropped();
      await user.select('Kind of controller', 'Switch, held or latching');
      const learned = { channel: 1, controller: 80, kind: 'absolute' };
      expect((await user.state()).midi).to.eql({ bypass: learned });
    });
  }
}
