/** The worker's side of a match. Each reverb bundles it with its own model. */
import { Engine } from '../../shared-dsp/src/engine.ts';
import { matchReverb, type SpaceMatch } from '../../shared-dsp/src/space/match.ts';
import { ImpulseResponseError } from '../../shared-dsp/src/space/response-input.ts';
import type { ReverbModel } from '../../shared-dsp/src/space/reverb-model.ts';

export interface MatchRequest {
  /** The page has compiled the kernels already, so the worker's bundle holds no copy of them. */
  readonly module: WebAssembly.Module;
  readonly channels: readonly Float32Array[];
  readonly sampleRateHz: number;
}

export type MatchReply =
  | { readonly progress: number }
  | { readonly match: SpaceMatch }
  /** Why the file was refused, worded as the `problem` of a `FileError`. */
  | { readonly problem: string };

export function serveMatches(model: ReverbModel): void {
  const reply = (message: MatchReply): void => postMessage(message);
  onmessage = ({ data: { module, channels, sampleRateHz } }: MessageEvent<MatchRequest>): void => {
    try {
      const onProgress = (progress: number): void => reply({ progress });
      reply({ match: matchReverb(new Engine(module), model, channels, sampleRateHz, onProgress) });
    } catch (error) {
      const isRefusal = error instanceof ImpulseResponseError;
      reply({ problem: isRefusal ? error.problem : `could not be matched (${error}).` });
    }
  };
}
