import { expect } from 'chai';
import { bypass, number } from '../../shared-dsp/src/declaration/parameter.ts';
import { ParameterTable } from '../../shared-dsp/src/declaration/table.ts';
import { readState } from '../../wam/state.ts';
import { stateOf } from '../support/host.ts';

const dial = (defaultValue) => number({ label: '', description: '', min: 0, max: 9, defaultValue });
const table = new ParameterTable({ old: dial(1), bypass, newer: dial(2), newest: dial(3) });
const changesFor = (values) =>
  Object.fromEntries(
    readState(table, stateOf(values)).map(([index, value]) => [table.ids[index], value]),
  );

describe('a state', () => {
  it('with every parameter of a release gives the later ones their defaults', () => {
    expect(changesFor({ old: 5, bypass: 0 })).to.eql({ old: 5, bypass: 0, newer: 2, newest: 3 });
    expect(changesFor({ old: 5, bypass: 0, newer: 7 })).to.include({ newer: 7, newest: 3 });
  });

  it('with fewer changes only those that it has', () => {
    expect(changesFor({ old: 5, newer: 7 })).to.eql({ old: 5, newer: 7 });
    expect(changesFor({})).to.eql({});
  });
});
