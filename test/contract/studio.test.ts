/**
 * The studio entry points inherit everything but `createAudioNode` from the plain plugins, which
 * pass the whole contract. So this suite proves that inheritance, tests where an instance starts,
 * and repeats the points of the contract that the start could break.
 */
import { expect } from 'chai';
import { DEFINITIONS } from '../../plugins/definitions.ts';
import { find, mountPanel } from '../support/dom.ts';
import { loadPlugin, offlineHost, parametersOf, play, stateOf, valuesOf } from '../support/host.ts';
import { seededRandom } from '../support/signals.ts';
import { hostHabitsContract } from './host-habits.ts';
import { expectSameSound, movedValues, programme, type Subject } from './subject.ts';

/** Each start as docs/hosts.md gives it. */
const STARTS = {
  ts808: { preset: 'Stock pedal', panelSize: 'compact' },
  plate: { preset: 'Medium steel' },
  room: { preset: 'Measured church' },
  eq: {
    preset: 'Analog flat',
    values: { model: DEFINITIONS.eq.parameters.model.choices.indexOf('Analog') },
  },
  svf: { values: { oversampling: DEFINITIONS.svf.parameters.oversampling.choices.indexOf('2×') } },
  codec: { preset: 'Restore a cassette' },
};

/** Creates an instance with this initial state, and returns its state, its values and its sound. */
async function bounce(path: string, initialState?: unknown) {
  const { context, create } = await offlineHost(4800);
  const { audioNode } = await create(path, initialState);
  const [state, values] = [await audioNode.getState(), await valuesOf(audioNode)];
  play(context, programme(4800)).connect(audioNode).connect(context.destination);
  const buffer = await context.startRendering();
  audioNode.destroy();
  return { state, values, left: buffer.getChannelData(0), right: buffer.getChannelData(1) };
}

for (const [id, { presets }] of Object.entries(DEFINITIONS)) {
  describe(`studio/${id}`, () => {
    const studio = `studio/${id}`;
    const subject: Subject = { id: studio, scenes: [{}], delays: [], parameters: [] };
    const start = STARTS[id];
    let startValues;

    before(async () => {
      subject.parameters = await parametersOf(id);
      startValues = {
        ...Object.fromEntries(subject.parameters.map((info) => [info.id, info.defaultValue])),
        ...(start.preset && presets.find(({ name }) => name === start.preset)!.values),
        ...start.values,
      };
    });

    it('differs from the plain plugin only in how it creates its node', async () => {
      const [Plain, Studio] = await Promise.all([loadPlugin(id), loadPlugin(studio)]);
      expect(Object.getPrototypeOf(Studio)).to.equal(Plain);
      expect(Object.getOwnPropertyNames(Studio.prototype)).to.have.members([
        'constructor',
        'createAudioNode',
      ]);
      expect(await parametersOf(studio)).to.eql(subject.parameters);
    });

    it('sounds as its start from the first sample when the host has no state for it', async () => {
      const plain = await bounce(id, stateOf(startValues));
      for (const nothing of [undefined, null, {}]) {
        const fresh = await bounce(studio, nothing);
        expect(fresh.values).to.eql(startValues);
        expect(fresh.state.panelSize ?? 'normal').to.equal(start.panelSize ?? 'normal');
        expectSameSound(fresh, plain);
      }
    });

    it('merges a partial state over its start', async () => {
      const [moved] = Object.entries(movedValues(subject, seededRandom(1)));
      const change = Object.fromEntries([moved]);
      const merged = await bounce(studio, stateOf(change));
      expect(merged.values).to.eql({ ...startValues, ...change });
      expect(merged.state.panelSize ?? 'normal').to.equal(start.panelSize ?? 'normal');
      expectSameSound(merged, await bounce(id, stateOf(merged.values)));
    });

    it('keeps nothing of its start under a whole state, of this build or of the first release', async () => {
      const { state } = await bounce(id, stateOf(movedValues(subject, seededRandom(2))));
      const ids = subject.parameters.map((info) => info.id);
      const firstIds = ids.slice(0, ids.indexOf('bypass') + 1);
      const parameterValues = Object.fromEntries(
        firstIds.map((each) => [each, state.parameterValues[each]]),
      );
      for (const whole of [state, { version: 1, parameterValues }]) {
        const [fromStudio, fromPlain] = [await bounce(studio, whole), await bounce(id, whole)];
        expect(fromStudio.state).to.eql(fromPlain.state);
        expectSameSound(fromStudio, fromPlain);
      }
    });

    it('refuses an unreadable initial state with the same cause as the plain plugin', async () => {
      const { create } = await offlineHost();
      const causeOf = (path, state) => create(path, state).then(() => 'accepted', String);
      for (const state of ['text', { version: 99 }, { effect: 'other', parameterValues: {} }]) {
        const cause = await causeOf(studio, state);
        expect(cause).to.equal(await causeOf(id, state));
        expect(cause).to.match(/Error/);
      }
    });

    it('opens its panel on its preset, with nothing to undo', async () => {
      const plugin = await (await offlineHost()).create(studio);
      const panel = await mountPanel(plugin);
      const shown = find(panel, 'select[aria-label=Preset]').selectedOptions[0].text.trim();
      if (start.preset) expect(shown).to.equal(start.preset);
      expect(find(panel, 'button[aria-label=Undo]').matches(':disabled, [aria-disabled=true]')).to
        .be.true;
      panel.remove();
      plugin.audioNode.destroy();
    });

    describe("11. hosts' habits", () => hostHabitsContract(subject));
  });
}
