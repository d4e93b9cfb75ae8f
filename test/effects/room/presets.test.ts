import { expect } from 'chai';
import { presetValues } from '../../../shared-dsp/src/declaration/definition.ts';
import { defaultValues } from '../../../shared-dsp/src/declaration/parameter.ts';
import { parameters } from '../../../plugins/room/parameters.ts';
import { presets as allPresets } from '../../../plugins/room/presets.ts';

/** From the guideline's mB and s. */
const SCALES = {
  room: 0.01,
  roomHF: 0.01,
  reflections: 0.01,
  reverb: 0.01,
  reflectionsDelay: 1000,
  reverbDelay: 1000,
};

describe('the environments of room', () => {
  const presets = allPresets.filter(({ group }) => group === 'I3DL2 environments');

  it('are the 30 I3DL2 environments', async () => {
    const { columns, environments } = await (await fetch('/test/fixtures/room/i3dl2.json')).json();
    const keys = presets.map(({ name }) => name.replace(' ', '').toUpperCase());
    expect(keys).to.have.length(30).and.to.deep.equal(Object.keys(environments));
    presets.forEach((preset, index) => {
      const values = presetValues(parameters, preset);
      columns.forEach((id, column) => {
        const expected = environments[keys[index]][column] * (SCALES[id] ?? 1);
        expect(values[id], `${preset.name}: ${id}`).to.be.closeTo(expected, 1e-9);
      });
    });
  });

  it('start with the defaults', () => {
    expect(defaultValues(parameters)).to.include(presetValues(parameters, presets[0]));
  });
});
