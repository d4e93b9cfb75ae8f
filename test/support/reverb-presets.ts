/** The part of the reverb suite for the presets that are meant for a mix: Measured and Studio. */
import { expect } from 'chai';
import { drums, guitar, pad } from '../../apps/rack/sources/synthesis.ts';
import { loudness } from '../reference/loudness.ts';
import { measuresOf } from '../reference/space-measures.ts';
import { createProcessor } from './kernel.ts';
import { peak } from './measure.ts';
import { renderWet } from './reverb-mixing.ts';
import { bandDecayTime, earlyEchoDensity, flatness } from './reverb.ts';
import { impulse } from './signals.ts';

const RATE = 48000;

const definitionOf = async (id: string) =>
  (await import(`../../plugins/${id}/definition.ts`)).definition;
const presetsIn = async (id: string, ...groups: string[]) =>
  (await definitionOf(id)).presets.filter(({ group }) => groups.includes(group));
const mean = (values: number[]) => values.reduce((a, b) => a + b) / values.length;

export function keepsOneLoudness(id: string) {
  for (const material of [guitar, drums, pad]) {
    it(`stay within ±2 LU on the built-in ${material.name}, and do not clip`, async () => {
      const presets = await presetsIn(id, 'Measured', 'Studio');
      const input = material();
      const settings = presets.map(({ values }) => values);
      const renders = await renderWet(id, input, settings);
      const levels = renders.map((sides) => loudness(sides));
      expect(Math.max(...levels) - Math.min(...levels), levels.join(' ')).to.be.below(4);
      const studioLevel = mean(levels.filter((_, index) => presets[index].group === 'Studio'));
      renders.forEach((sides, index) => {
        const { name, group } = presets[index];
        if (group === 'Measured') expect(levels[index], name).to.be.closeTo(studioLevel, 2);
        sides.forEach((wet, side) => {
          // A mix of 50 % is the loudest, with both at unity.
          const dry = input[side] ?? input[0];
          const both = wet.map((sample, frame) => sample + dry[frame]);
          expect(Math.max(peak(wet), peak(both)), name).to.be.below(1);
        });
      });
    });
  }
}

async function responseOf(id: string, name: string, seconds: number) {
  const processor = (await createProcessor(id)).setPreset(name).set({ mix: 100, duck: 0 });
  const response = processor.process(impulse(seconds * RATE));
  processor.destroy();
  return [...response];
}

/** @param t30s For each preset, the real space's T30 in the octaves from 125 Hz to 8 kHz. */
export function hasMeasuredPresets(id: string, t30s: Record<string, number[]>) {
  it('come first, then Studio, and the pages open on one of them', async () => {
    const { presets, openingPreset } = await definitionOf(id);
    const names = Object.keys(t30s);
    expect(presets.slice(0, names.length)).to.deep.equal(await presetsIn(id, 'Measured'));
    expect(presets.slice(0, names.length).map(({ name }) => name)).to.deep.equal(names);
    expect(presets[names.length].group).to.equal('Studio');
    expect(names).to.include(openingPreset);
  });

  for (const [name, seconds] of Object.entries(t30s)) {
    it(`${name} decays as its space does: within 5 % in the mean, and 10 % in each octave`, async () => {
      const response = await responseOf(id, name, 0.2 + 1.1 * Math.max(...seconds));
      const errors = measuresOf(response, RATE).t30.map((t30, i) => Math.abs(t30 / seconds[i] - 1));
      expect(mean(errors)).to.be.below(0.05);
      expect(Math.max(...errors)).to.be.below(0.1);
      if (id === 'room') expect(bandDecayTime(response, 14000), 'at 14 kHz').to.be.below(0.8);
    });
  }

  it('are as dense as the Studio presets of like length, and ring no more', async () => {
    const textures = [];
    for (const { name, group, values } of await presetsIn(id, 'Measured', 'Studio')) {
      if ((values.decay ?? values.decayTime) > 4.5) continue;
      const [left] = await responseOf(id, name, 3.5);
      const seconds = bandDecayTime(left, 1000, RATE, 1);
      // Flatness needs a tail of 16,384 frames.
      const flat = seconds > 0.6 ? flatness(left, seconds) : 0;
      textures.push({ name, group, seconds, flat, density: earlyEchoDensity(left) });
    }
    for (const { name, seconds, flat, density } of textures.filter((t) => t.group === 'Measured')) {
      const peers = textures.filter(
        (peer) => peer.group === 'Studio' && Math.abs(Math.log(peer.seconds / seconds)) < 0.3,
      );
      expect(peers, name).not.to.be.empty;
      expect(flat, name).to.be.at.least(Math.min(...peers.map((peer) => peer.flat)));
      // Gaussian noise has a density of 1, and a figure over 0.95 is as good.
      expect(density, name).to.be.at.least(Math.min(0.95, ...peers.map((peer) => peer.density)));
    }
  });
}
