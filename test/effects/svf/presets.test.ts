import { expect } from 'chai';
import { guitar, pad } from '../../../apps/rack/sources/synthesis.ts';
import { presets } from '../../../plugins/svf/presets.ts';
import { loudness } from '../../reference/loudness.ts';
import { renderMany } from '../../support/host.ts';
import { peak } from '../../support/measure.ts';

describe('svf presets', () => {
  const matched = presets.filter(({ group }) => group !== 'Clean');

  for (const material of [guitar, pad]) {
    it(`keep the ${material.name} within 2 LU and under full scale, but for the clean set`, async () => {
      const input = material();
      const before = loudness(input);
      const outputs = await renderMany('svf', input, matched as any);
      expect(outputs).to.have.length.above(10);
      outputs.forEach((sides, index) => {
        expect(loudness(sides) - before, matched[index].name).to.be.closeTo(0, 2);
        expect(Math.max(...sides.map(peak)), matched[index].name).to.be.below(1);
      });
    });
  }
});
