import type { Case } from './case.ts';

export const cases: Case[] = [
  {
    name: 'plate',
    id: 'plate',
    values: {},
    peer: {
      name: 'Faust re.dattorro_rev',
      faust: 'process = re.dattorro_rev(0, 0.9995, 0.75, 0.625, 0.5, 0.7, 0.5, 0.0005);',
    },
    target: 0.85,
  },
];
