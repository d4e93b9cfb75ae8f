import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import { MODELS, type parameters, RESPONSES, SLOPES, SYNC_LENGTHS } from './parameters.ts';

const BAND_PASS = RESPONSES.indexOf('Band pass');
const HIGH_PASS = RESPONSES.indexOf('High pass');
const NOTCH = RESPONSES.indexOf('Notch');
const STEEP = SLOPES.indexOf('24 dB');
const CHAMBERLIN = MODELS.indexOf('Chamberlin');
const every = (length: (typeof SYNC_LENGTHS)[number]): number => SYNC_LENGTHS.indexOf(length);

export const presets: readonly Preset<typeof parameters>[] = [
  { name: 'Resonant low pass', values: {} },
  {
    name: 'Auto-wah',
    values: {
      response: BAND_PASS,
      cutoff: 400,
      q: 4,
      envDepth: 4,
      envAttack: 8,
      envRelease: 120,
      input: -3,
    },
  },
  {
    name: 'Funk bass',
    values: {
      cutoff: 140,
      q: 5,
      slope: STEEP,
      envDepth: 4,
      envAttack: 3,
      envRelease: 90,
      input: -4,
    },
  },
  {
    name: 'Reverse quack',
    values: { cutoff: 2800, q: 5, envDepth: -4, envAttack: 15, envRelease: 200, input: -4 },
  },
  {
    name: 'Tempo sweep',
    values: { cutoff: 1100, q: 4, slope: STEEP, lfoDepth: 2, lfoSync: every('2 bars'), input: -4 },
  },
  {
    name: 'Eighth-note wobble',
    values: { cutoff: 500, q: 3, slope: STEEP, lfoDepth: 2, lfoSync: every('1/8'), input: -3 },
  },
  {
    name: 'Dotted pulse',
    values: {
      response: BAND_PASS,
      cutoff: 1200,
      q: 3,
      lfoDepth: 1.5,
      lfoSync: every('1/8 dotted'),
      mix: 70,
    },
  },
  {
    name: 'Slow high-pass tide',
    values: {
      response: HIGH_PASS,
      cutoff: 300,
      q: 2.5,
      lfoDepth: 3,
      lfoSync: every('8 bars'),
      input: -3,
    },
  },
  {
    name: 'Notch phaser',
    values: { response: NOTCH, cutoff: 900, q: 0.7, lfoDepth: 2, lfoRate: 0.3 },
  },
  {
    name: 'Chamberlin synth',
    values: {
      model: CHAMBERLIN,
      cutoff: 700,
      q: 8,
      slope: STEEP,
      lfoDepth: 0.5,
      lfoRate: 0.2,
      envDepth: 3,
      envRelease: 400,
      input: -8,
    },
  },
  {
    name: 'Telephone',
    values: { response: BAND_PASS, cutoff: 1300, q: 1.2, slope: STEEP, input: 5 },
  },
  { name: 'Next room', values: { cutoff: 280, q: 0.7, slope: STEEP } },
];
