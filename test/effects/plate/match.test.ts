import { matchesOnItsPanel } from '../../support/reverb-match.ts';

describe('Match on the panel of plate', () => matchesOnItsPanel('plate'));
