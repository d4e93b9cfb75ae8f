// The build bundles this file on its own, and gives it to the panel as `virtual:match-worker-source`.
import { serveMatches } from '../../wam/reverb/match-worker.ts';
import { matchModel } from './match-model.ts';

serveMatches(matchModel);
