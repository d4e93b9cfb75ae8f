/** Every build sounds as the releases did. A fixture here is never recorded again. */
import { expect } from 'chai';
import { dataOf, parametersOf, renderMany, stateOf } from '../support/host.ts';
import { fromDb, nullDb } from '../support/measure.ts';
import { seededRandom } from '../support/signals.ts';
import { probe, sketch, sketchFromText } from './sketch.ts';

const RELEASES = ['e670f95', '7f214b4'];
const LIMIT_DB = -60;

const dsp = await import('/dist/dsp.js' as string);
const nullAgainst = (take, channels) => nullDb(sketch(channels), sketchFromText(take.sound));

/** The ways in which values reach a plugin. `others` has every parameter of today off its default. */
const ROUTES = {
  initialState: (values) => ({ values }),
  setParameterValues: (values) => ({ prepare: (node) => node.setParameterValues(dataOf(values)) }),
  'setState over other settings': (values, others) => ({
    values: others,
    prepare: (node) => node.setState(stateOf(values)),
  }),
};

async function otherSettings(id: string) {
  const random = seededRandom(1);
  const far = (info) => (info.defaultValue === info.maxValue ? info.minValue : info.maxValue);
  return Object.fromEntries(
    (await parametersOf(id)).map((info) => [
      info.id,
      info.type === 'float' ? info.denormalize(0.2 + 0.6 * random()) : far(info),
    ]),
  );
}

for (const commit of RELEASES) {
  const release = await (await fetch(`/test/fixtures/sounds/${commit}.json`)).json();

  describe(`against release ${commit}`, () => {
    it('outboard-wam/dsp keeps its exports and its members', async () => {
      expect(Object.keys(dsp)).to.include.members(release.exports);
      const effect = await dsp.createEffect('eq', 48000);
      expect(release.members.filter((name) => !(name in effect))).to.be.empty;
    });

    for (const [id, { ids, presets, states }] of Object.entries<any>(release.effects)) {
      const valuesOf = (take) => Object.fromEntries(ids.map((name, i) => [name, take.values[i]]));

      for (const [route, deliver] of Object.entries(ROUTES)) {
        it(`${id} nulls below ${LIMIT_DB} dB, by ${route}`, async () => {
          const others = await otherSettings(id);
          for (const rate of new Set<number>(states.map(({ sampleRate }) => sampleRate))) {
            const takes = [...presets, ...states].filter(({ sampleRate }) => sampleRate === rate);
            const deliveries = takes.map((take) => deliver(valuesOf(take), others));
            (await renderMany(id, probe(rate), deliveries, rate)).forEach((channels, index) =>
              expect(nullAgainst(takes[index], channels), takes[index].name).to.be.below(LIMIT_DB),
            );
          }
        });
      }

      it(`${id} keeps its presets' names and values, and the order of its parameters`, async () => {
        expect(Object.keys(dsp.effects[id].parameters).slice(0, ids.length)).to.deep.equal(ids);
        for (const take of presets) {
          const effect = await dsp.createEffect(id, 48000);
          const defaults = effect.values;
          expect(effect.setPreset(take.name).values, take.name).to.deep.equal({
            ...defaults,
            ...valuesOf(take),
          });
          effect.destroy();
        }
      });
    }

    describe('the guard itself', () => {
      const [take] = release.effects.plate.states;
      const bounce = async (values) => (await renderMany('plate', probe(48000), [{ values }]))[0];

      it('reads a level error of 0.02 dB as the null that it is, −52.7 dB', async () => {
        const louder = (await bounce({})).map((side) => side.map((x) => x * fromDb(0.02)));
        expect(nullAgainst(take, louder)).to.be.closeTo(-52.7, 0.1);
      });

      it('fails on one wrong sample, and on a decay that is 2 % long', async () => {
        const clicked = await bounce({});
        clicked[1][30001] += 0.05;
        expect(nullAgainst(take, clicked)).to.be.above(LIMIT_DB);
        expect(nullAgainst(take, await bounce({ decay: 2.04 }))).to.be.above(LIMIT_DB);
      });
    });
  });
}
