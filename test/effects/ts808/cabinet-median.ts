// prettier-ignore
const LEVELS_DB = [
  -6.4, 1.8, 4.5, 4.0, 3.1, 2.0, 2.3, 0.1, -0.1, 0.5, -0.8, -1.8, -1.2, -2.5, -0.3, 0.8, -1.1, -0.9, -6.1, -13.9, -24.3,
];

/** The median of 17 guitar cabinets with a close dynamic microphone, at third-octaves from 79 Hz to 8 kHz. */
export const CABINET_MEDIAN = LEVELS_DB.map((db, i): [hz: number, db: number] => [
  1000 * 2 ** ((i - 11) / 3),
  db,
]);
