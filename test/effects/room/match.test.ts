import { matchesOnItsPanel } from '../../support/reverb-match.ts';

describe('Match on the panel of room', () => matchesOnItsPanel('room'));
