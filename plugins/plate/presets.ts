import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import { measuredPresets } from './measured-presets.ts';
import type { parameters } from './parameters.ts';
import { studioPresets } from './studio-presets.ts';

/** The decay at which the kernel's coefficient is Table 1's 0.5. */
const TABLE_1_DECAY_SECONDS = 1.9883775452201162;

/** The paper's plate, with its slow bloom and mono input. */
const classic: readonly Preset<typeof parameters>[] = [
  { name: 'Studio plate', values: {} },
  // The table's other figures are the defaults.
  { name: 'Dattorro, Table 1', values: { decay: TABLE_1_DECAY_SECONDS, damping: 20000 } },
  {
    name: 'Vocal',
    values: { predelay: 60, decay: 2.2, bandwidth: 9000, damping: 7000, lowCut: 180, modDepth: 35 },
  },
  {
    name: 'Snare',
    values: {
      predelay: 12,
      decay: 1.3,
      size: 70,
      damping: 12000,
      lowCut: 220,
      modRate: 1.4,
      modDepth: 70,
    },
  },
  {
    name: 'Tight drums',
    values: { decay: 0.7, size: 40, damping: 8000, lowCut: 120, decayDiffusion: 0.6 },
  },
  {
    name: 'Piano',
    values: {
      predelay: 25,
      decay: 2.8,
      size: 130,
      bandwidth: 8000,
      damping: 6000,
      lowCut: 70,
      modDepth: 0,
    },
  },
  {
    name: 'Dark steel',
    values: { predelay: 20, decay: 3.5, bandwidth: 4000, damping: 2500, lowCut: 90, width: 80 },
  },
  {
    name: 'Bright foil',
    values: { decay: 1.8, size: 60, damping: 18000, lowCut: 350, width: 120 },
  },
  {
    name: 'Slapback',
    values: {
      predelay: 110,
      decay: 0.6,
      size: 30,
      bandwidth: 5000,
      lowCut: 150,
      inputDiffusion1: 0.4,
      inputDiffusion2: 0.3,
      width: 50,
    },
  },
  {
    name: 'Scattered echoes',
    values: {
      decay: 5,
      size: 200,
      damping: 5000,
      lowCut: 120,
      inputDiffusion1: 0,
      inputDiffusion2: 0,
      decayDiffusion: 0.15,
    },
  },
  {
    name: 'Lush hall',
    values: {
      predelay: 40,
      decay: 6,
      size: 170,
      damping: 5500,
      lowCut: 80,
      modRate: 0.7,
      modDepth: 100,
      width: 115,
    },
  },
  {
    name: 'Endless',
    values: {
      predelay: 90,
      decay: 40,
      size: 200,
      bandwidth: 10000,
      damping: 9000,
      lowCut: 140,
      decayDiffusion: 0.78,
      modRate: 0.5,
      modDepth: 100,
    },
  },
];

export const presets: readonly Preset<typeof parameters>[] = [
  ...measuredPresets,
  ...studioPresets.map((preset) => ({ ...preset, group: 'Studio' })),
  ...classic.map((preset) => ({ ...preset, group: 'Classic' })),
];
