/** The page's side of a match: it decodes the file, and has a worker do the fit. */
import workerSource from 'virtual:match-worker-source';
import { FileError } from '../../gui/files/file-error.ts';
import { compileModule } from '../../shared-dsp/src/module.ts';
import type { SpaceMatch } from '../../shared-dsp/src/space/match.ts';
import type { MatchReply, MatchRequest } from './match-worker.ts';
import { readResponse } from './read-response.ts';

/** Rejects with the cause if the file is refused, and with the signal's reason if it is aborted. */
export async function matchFile(
  file: Blob,
  signal: AbortSignal,
  onProgress: (share: number) => void,
): Promise<SpaceMatch> {
  const request: MatchRequest = { ...(await readResponse(file)), module: await compileModule() };
  signal.throwIfAborted();
  // A worker's script must come from the page's origin. A blob's does, wherever the plugin is served from.
  const url = URL.createObjectURL(new Blob([workerSource], { type: 'text/javascript' }));
  let worker: Worker | undefined;
  return new Promise<SpaceMatch>((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    worker = new Worker(url);
    worker.onerror = worker.onmessageerror = (): void =>
      reject(new FileError('cannot be matched here, as this page does not let a worker run.'));
    worker.onmessage = ({ data }: MessageEvent<MatchReply>): void => {
      if ('progress' in data) onProgress(data.progress);
      else if ('match' in data) resolve(data.match);
      else reject(new FileError(data.problem));
    };
    const buffers = request.channels.map(({ buffer }) => buffer);
    worker.postMessage(request, buffers);
  }).finally(() => {
    worker?.terminate();
    URL.revokeObjectURL(url);
  });
}
