import { expect } from 'chai';
import { guitar } from '../../../apps/rack/sources/synthesis.ts';
import { definition } from '../../../plugins/ts808/definition.ts';
import { loudness } from '../../reference/loudness.ts';
import { renderMany } from '../../support/host.ts';
import { peak } from '../../support/measure.ts';

const { presets, openingPreset, lockedAtFirst } = definition;
const onThePedal = presets.filter(({ values }) => values.circuit === 1);

describe('the ts808’s presets on the Pedal circuit', () => {
  it('come first, include the opening one, and set nothing that starts locked', () => {
    expect(presets.slice(0, onThePedal.length)).to.deep.equal(onThePedal);
    expect(onThePedal.map(({ name }) => name)).to.include(openingPreset);
    for (const { values } of onThePedal) expect(values).not.to.have.any.keys(...lockedAtFirst!);
  });

  it('are within 0.5 LU of the built-in guitar, or of 6 LU more for a boost', async () => {
    const input = guitar();
    const dry = loudness(input);
    const outputs = await renderMany('ts808', input, onThePedal);
    onThePedal.forEach(({ name }, i) => {
      const [left] = outputs[i];
      expect(loudness([left]) - dry, name).to.be.closeTo(name.includes('boost') ? 6 : 0, 0.5);
      expect(peak(left), name).to.be.below(1);
    });
  });
});
