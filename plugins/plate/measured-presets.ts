import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import { presetsFromTable } from '../../shared-dsp/src/declaration/preset-table.ts';
import type { parameters } from './parameters.ts';

/**
 * Made with Match from Greg Hopkins's impulse responses of one steel plate, at four settings of its
 * damper and tone. docs/match.md has the credit and the errors.
 */
// prettier-ignore
export const measuredPresets: readonly Preset<typeof parameters>[] = presetsFromTable<typeof parameters>(
  'Measured',
  ['predelay', 'decay', 'size', 'bandwidth', 'damping', 'lowCut', 'bassRatio', 'bassFrequency', 'onset', 'stereoInput'],
  [
    //                delay  decay  size  width   damp   cut   bass cross onset stereo
    //                   ms      s     %     Hz     Hz    Hz           Hz     %     %
    ['Short steel',       0,  1.71, 78.3,   983,  2350, 63.5, 0.775,  208,  100,   60],
    ['Medium steel',    0.7,   2.4,  104,   899,  1360, 52.6, 0.778,  328,  100,   60],
    ['Bright steel',   10.6,  3.24,  100,  1440,  1320,  115,   1.1,  218,  100,   60],
    ['Long steel',     16.6,  4.48,  100,   573,  1100,  161,  3.16,  116,  100,   60],
  ],
);
