import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import { MODELS, type parameters, RESPONSES, SHAPES, SLOPES, SYNC_LENGTHS } from './parameters.ts';

const BAND_PASS = RESPONSES.indexOf('Band pass');
const HIGH_PASS = RESPONSES.indexOf('High pass');
const NOTCH = RESPONSES.indexOf('Notch');
const STEEP = SLOPES.indexOf('24 dB');
const CHAMBERLIN = MODELS.indexOf('Chamberlin');
const shape = (name: (typeof SHAPES)[number]): number => SHAPES.indexOf(name);
const every = (length: (typeof SYNC_LENGTHS)[number]): number => SYNC_LENGTHS.indexOf(length);

type SvfPresets = readonly Preset<typeof parameters>[];

// In the first two sets, Output keeps the built-in guitar and pad as loud as they came in.
const driven: SvfPresets = [
  { name: 'Warm low pass', values: { cutoff: 3500, q: 1.5, drive: 9 } },
  {
    name: 'Growl',
    values: {
      cutoff: 1500,
      q: 10,
      slope: STEEP,
      drive: 15,
      lfoDepth: 0.7,
      lfoRate: 0.4,
      output: -4,
    },
  },
  {
    name: 'Acid squelch',
    values: {
      cutoff: 500,
      q: 14,
      slope: STEEP,
      drive: 12,
      envDepth: 4,
      envAttack: 2,
      envRelease: 140,
      output: -7.5,
    },
  },
  {
    name: 'Dirty wah',
    values: {
      response: BAND_PASS,
      cutoff: 420,
      q: 4,
      drive: 12,
      envDepth: 3,
      envAttack: 8,
      envRelease: 120,
      output: -0.5,
    },
  },
  {
    name: 'Riser (automate Sweep)',
    values: { response: HIGH_PASS, cutoff: 640, sweep: -5, q: 3, drive: 5 },
  },
];

const moving: SvfPresets = [
  {
    name: 'Stereo sweep',
    values: {
      cutoff: 1500,
      q: 4,
      slope: STEEP,
      drive: 8,
      lfoDepth: 1.8,
      lfoSync: every('2 bars'),
      lfoShape: shape('Triangle'),
      lfoSpread: 90,
      output: -3.5,
    },
  },
  {
    name: 'Eighth-note pluck',
    values: {
      cutoff: 1100,
      q: 3,
      slope: STEEP,
      drive: 8,
      lfoDepth: 2.2,
      lfoSync: every('1/8'),
      lfoShape: shape('Saw down'),
      output: -2.5,
    },
  },
  {
    name: 'Quarter-note pump',
    values: {
      cutoff: 1200,
      q: 1.2,
      slope: STEEP,
      drive: 4,
      lfoDepth: 3,
      lfoSync: every('1/4'),
      lfoShape: shape('Saw up'),
    },
  },
  {
    name: 'Ping-pong chop',
    values: {
      cutoff: 900,
      q: 2,
      slope: STEEP,
      drive: 4,
      lfoDepth: 2.5,
      lfoSync: every('1/4'),
      lfoShape: shape('Square'),
      lfoSpread: 180,
    },
  },
  {
    name: 'Sample and hold',
    values: {
      cutoff: 1600,
      q: 6,
      drive: 10,
      lfoDepth: 2,
      lfoSync: every('1/16'),
      lfoShape: shape('Random'),
      output: -4,
    },
  },
  {
    name: 'Wide phaser',
    values: {
      response: NOTCH,
      cutoff: 1000,
      q: 0.8,
      slope: STEEP,
      lfoDepth: 1.8,
      lfoRate: 0.25,
      lfoShape: shape('Triangle'),
      lfoSpread: 180,
      output: 1.5,
    },
  },
];

const clean: SvfPresets = [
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

const under = (group: string, list: SvfPresets): SvfPresets =>
  list.map((preset) => ({ ...preset, group }));

export const presets: SvfPresets = [
  ...under('Driven', driven),
  ...under('Rhythm and stereo', moving),
  ...under('Clean', clean),
];
