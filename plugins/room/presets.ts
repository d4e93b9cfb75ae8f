import type { Preset } from '../../shared-dsp/src/declaration/definition.ts';
import { type PresetRow, presetsFromTable } from '../../shared-dsp/src/declaration/preset-table.ts';
import type { parameters } from './parameters.ts';

type Id = keyof typeof parameters;

// prettier-ignore
const MEASURED_COLUMNS: readonly Id[] = [
  'room', 'decayTime', 'size', 'bassRatio', 'bassFrequency', 'decayHFRatio', 'hfReference', 'lowCut',
  'roomHF', 'reflectionsDelay', 'reflections', 'reverbDelay', 'crossfeed',
];

/** Made with Match from impulse responses in the OpenAIR library. docs/match.md has the credits and the errors. */
// prettier-ignore
const MEASURED: readonly PresetRow[] = [
  //                        room  decay  size  bass cross treble    ref   cut     HF delay early  late feed
  //                          dB      s     %          Hz            Hz    Hz     dB    ms    dB    ms    %
  ['Measured auditorium', -10.9, 0.379,  128, 2.07,  118, 0.756,  6320, 75.4,  -9.2,    4, -4.8,    4,  80],
  ['Measured church',     -11.7,  1.25,  303, 1.62,  303,  0.38, 12000, 82.2,  -9.7,    3, -2.8, 27.6,  80],
  ['Measured hall',       -12.1,  1.87,  387,  1.2,  264, 0.384,  8690, 50.1, -18.7,   12,   -1,   36,  80],
];

// prettier-ignore
const STUDIO_COLUMNS: readonly Id[] = [
  'room', 'decayTime', 'size', 'bassRatio', 'decayHFRatio', 'lowCut', 'roomHF',
  'reflectionsDelay', 'reflections', 'reverbDelay', 'crossfeed', 'duck', 'duckRelease',
];

/** From small to large. Their Room levels make them equally loud on the rack's built-in material. */
// prettier-ignore
const STUDIO: readonly PresetRow[] = [
  //                   room  decay  size  bass treble   cut    HF  delay early  late  cross  duck  release
  //                     dB      s     %                 Hz    dB     ms    dB    ms      %    dB    ms
  ['Ambience',          -14,  0.45,  120,  0.8,   0.8,  110,   -2,     3,    4,   24,    40,    0,  200],
  ['Drum room',         -13,  0.75,  170,  0.7,  0.75,   70,   -2,     6,    2,   16,    50,    0,  200],
  ['Live room',       -11.5,   1.1,  230,    1,  0.65,   80,   -4,    10,   -1,   22,    60,    0,  200],
  ['Chamber',           -10,   1.6,  290,  1.1,   0.7,   90,   -3,    12,   -5,   14,   100,    0,  200],
  ['Vocal chamber',    -4.5,   1.9,  330,  0.8,   0.7,  130,   -4,    45,   -8,   18,   100,    4,  180],
  ['Recital hall',      -12,   1.7,  360, 1.15,   0.7,   50,   -4,    18,   -3,   30,    80,    0,  200],
  ['Symphony hall',   -10.5,   2.3,  400, 1.25,   0.6,   60,   -5,    24,   -5,   42,    85,    0,  200],
  ['Blooming hall',      -1,   3.6,  400,  0.8,  0.65,  140,   -4,    50,  -12,   40,   100,    8,  350],
  ['Church',          -10.5,   4.2,  400,  1.2,   0.5,   60,   -6,    30,   -6,   55,   100,    0,  200],
  ['Cathedral',         -10,   7.5,  400,  1.3,   0.4,   60,   -8,    42,   -9,   80,   100,    0,  200],
];

/** All the environments have Room at −10 dB and the HF reference at 5 kHz, which are the defaults. */
// prettier-ignore
const ENVIRONMENT_COLUMNS: readonly Id[] = [
  'roomHF', 'decayTime', 'decayHFRatio', 'reflections', 'reflectionsDelay',
  'reverb', 'reverbDelay', 'diffusion', 'density',
];

/** The 30 environments of the I3DL2 guideline (IA-SIG 1999), in its order. */
// prettier-ignore
const ENVIRONMENTS: readonly PresetRow[] = [
  //                    HF dB  decay s   ratio  early dB    ms  late dB     ms  diff. %  dens. %
  ['Default',               -1,   1.49,   0.83, -26.02,      7,      2,     11,    100,    100],
  ['Generic',               -1,   1.49,   0.83, -26.02,      7,      2,     11,    100,    100],
  ['Padded cell',          -60,   0.17,    0.1, -12.04,      1,   2.07,      2,    100,    100],
  ['Room',               -4.54,    0.4,   0.83, -16.46,      2,   0.53,      3,    100,    100],
  ['Bathroom',             -12,   1.49,   0.54,   -3.7,      7,   10.3,     11,    100,     60],
  ['Living room',          -60,    0.5,    0.1, -13.76,      3, -11.04,      4,    100,    100],
  ['Stone room',            -3,   2.31,   0.64,  -7.11,     12,   0.83,     17,    100,    100],
  ['Auditorium',         -4.76,   4.32,   0.59,  -7.89,     20,  -2.89,     30,    100,    100],
  ['Concert hall',          -5,   3.92,    0.7,  -12.3,     20,  -0.02,     29,    100,    100],
  ['Cave',                   0,   2.91,    1.3,  -6.02,     15,  -3.02,     22,    100,    100],
  ['Arena',              -6.98,   7.24,   0.33, -11.66,     20,   0.16,     30,    100,    100],
  ['Hangar',               -10,  10.05,   0.23,  -6.02,     20,   1.98,     30,    100,    100],
  ['Carpeted hallway',     -40,    0.3,    0.1, -18.31,      2,  -16.3,     30,    100,    100],
  ['Hallway',               -3,   1.49,   0.59, -12.19,      7,   4.41,     11,    100,    100],
  ['Stone corridor',     -2.37,    2.7,   0.79, -12.14,     13,   3.95,     20,    100,    100],
  ['Alley',               -2.7,   1.49,   0.86, -12.04,      7,  -0.04,     11,    100,    100],
  ['Forest',               -33,   1.49,   0.54,  -25.6,    162,  -6.13,     88,     79,    100],
  ['City',                  -8,   1.49,   0.67, -22.73,      7, -22.17,     11,     50,    100],
  ['Mountains',            -25,   1.49,   0.21,  -27.8,    300, -20.14,    100,     27,    100],
  ['Quarry',               -10,   1.49,   0.83,   -100,     61,      5,     25,    100,    100],
  ['Plain',                -20,   1.49,    0.5, -24.66,    179, -25.14,    100,     21,    100],
  ['Parking lot',            0,   1.65,    1.5, -13.63,      8, -11.53,     12,    100,    100],
  ['Sewer pipe',           -10,   2.81,   0.14,   4.29,     14,   6.48,     21,     80,     60],
  ['Underwater',           -40,   1.49,    0.1,  -4.49,      7,     17,     11,    100,    100],
  ['Small room',            -6,    1.1,   0.83,     -4,      5,      5,     10,    100,    100],
  ['Medium room',           -6,    1.3,   0.83,    -10,     10,     -2,     20,    100,    100],
  ['Large room',            -6,    1.5,   0.83,    -16,     20,    -10,     40,    100,    100],
  ['Medium hall',           -6,    1.8,    0.7,    -13,     15,     -8,     30,    100,    100],
  ['Large hall',            -6,    1.8,    0.7,    -20,     30,    -14,     60,    100,    100],
  ['Plate',                 -2,    1.3,    0.9,      0,      2,      0,     10,    100,     75],
];

export const presets: readonly Preset<typeof parameters>[] = [
  ...presetsFromTable<typeof parameters>('Measured', MEASURED_COLUMNS, MEASURED),
  ...presetsFromTable<typeof parameters>('Studio', STUDIO_COLUMNS, STUDIO),
  ...presetsFromTable<typeof parameters>('I3DL2 environments', ENVIRONMENT_COLUMNS, ENVIRONMENTS),
];
