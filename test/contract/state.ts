import { expect } from 'chai';
import { automation, offlineHost, render, stateOf, valuesOf } from '../support/host.ts';
import { firstDifference } from '../support/measure.ts';
import { seededRandom } from '../support/signals.ts';
import { expectSameSound, movedValues, programme, refusal, type Subject } from './subject.ts';

export function stateContract(subject: Subject) {
  const { id } = subject;
  const input = programme();

  it('applies initialState, setState and events at time 0 alike, from sample 0', async () => {
    const values = movedValues(subject, seededRandom(1));
    const initial = await render(id, { input, values });
    const prepare = ({ audioNode }) => audioNode.setState(stateOf(values));
    expectSameSound(await render(id, { input, prepare }), initial);
    const events = Object.entries(values).map(([name, value]) => automation(name, value, 0));
    expectSameSound(await render(id, { input, events }), initial);
    expect(firstDifference((await render(id, { input })).left, initial.left)).to.be.within(0, 4800);
  });

  it('renders identically after a round trip through JSON', async () => {
    let saved;
    const values = movedValues(subject, seededRandom(2));
    const save = async ({ audioNode }) => (saved = JSON.stringify(await audioNode.getState()));
    const original = await render(id, { input, values, prepare: save });
    const effect = id.replace('studio/', '');
    expect(JSON.parse(saved))
      .to.include({ version: 1, effect })
      .and.have.property('parameterValues');
    if (effect === id)
      expect(JSON.parse(saved)).to.have.keys('version', 'effect', 'parameterValues');
    const restore = ({ audioNode }) => audioNode.setState(JSON.parse(saved));
    expectSameSound(await render(id, { input, prepare: restore }), original);
  });

  it('merges a partial state and skips unknown ids', async () => {
    const values = movedValues(subject, seededRandom(3));
    const { audioNode } = await (await offlineHost()).create(id, stateOf(values));
    await audioNode.setState(stateOf({ bypass: 1, fromTheFuture: 3, toString: 1 } as any));
    expect(await valuesOf(audioNode))
      .to.include({ ...values, bypass: 1 })
      .and.not.have.property('fromTheFuture');
    audioNode.destroy();
  });

  it('refuses an unreadable or newer state with its cause, and changes nothing', async () => {
    const host = await offlineHost();
    const { audioNode } = await host.create(id);
    const before = await audioNode.getState();
    const number = subject.parameters.find(({ type }) => type === 'float').id;
    const cases: [unknown, RegExp][] = [
      [null, /it is null/],
      ['{}', /it is a string/],
      [[], /it is an array/],
      [{ gain: 1 }, /parameterValues is missing/],
      [{ parameterValues: 7 }, /parameterValues is 7/],
      [{ ...stateOf({ bypass: 1 }), version: 99 }, /99, is newer/],
      [{ ...stateOf({ bypass: 1 }), version: '1' }, /version is a string/],
      [{ ...stateOf({ bypass: 1 }), effect: 'flanger' }, /belongs to the effect "flanger"/],
      [stateOf({ bypass: 1, [number]: NaN }), new RegExp(`"${number}" has no finite number`)],
    ];
    for (const [state, cause] of cases) {
      expect((await refusal(audioNode.setState(state))).message).to.match(cause);
    }
    expect(await audioNode.getState()).to.deep.equal(before);
    expect((await refusal(host.create(id, { version: 99 }))).message).to.match(/newer/);
    audioNode.destroy();
  });

  it('has the identifier and flags of its descriptor.json, and an id of its own', async () => {
    const host = await offlineHost();
    const plugins = await Promise.all([host.create(id), host.create(id)]);
    const descriptor = await (await fetch(`/dist/${id}/descriptor.json`)).json();
    expect(plugins[0].descriptor).to.deep.equal(descriptor);
    expect(descriptor).to.include({
      identifier: `outboard.${id.replace('studio/', '')}`,
      apiVersion: '2.0.0',
    });
    expect(Object.keys(descriptor).filter((key) => key.startsWith('has'))).to.have.length(12);
    expect(plugins[0].instanceId).not.to.equal(plugins[1].instanceId);
    for (const { audioNode } of plugins) audioNode.destroy();
  });
}
