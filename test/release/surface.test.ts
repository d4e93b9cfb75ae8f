/** What earlier releases promised. These fixtures may be added to, never changed. */
import { expect } from 'chai';
import { STATE_VERSION } from '../../wam/state.ts';
import { offlineHost, parametersOf } from '../support/host.ts';

const fixture = async (path: string) => (await fetch(`/test/fixtures/${path}.json`)).json();

describe('a released plugin', () => {
  it('keeps every parameter, range, default and choice', async () => {
    for (const [id, pinned] of Object.entries<any>(await fixture('surface'))) {
      const parameters = await parametersOf(id);
      expect(
        parameters.map((info) => info.id),
        id,
      ).to.have.members(Object.keys(pinned));
      for (const info of parameters)
        expect(info, `${id}.${info.id}`).to.deep.include(pinned[info.id]);
    }
  });

  for (let version = 1; version <= STATE_VERSION; version++) {
    it(`opens a state of format ${version} whole`, async () => {
      const host = await offlineHost();
      for (const [id, state] of Object.entries<any>(await fixture(`states/plugins-v${version}`))) {
        const { audioNode } = await host.create(id, state);
        expect((await audioNode.getState()).parameterValues, id).to.deep.include(
          state.parameterValues,
        );
        audioNode.destroy();
      }
    });
  }
});
