import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';

/** V8 lets 64 MB pile up in each thread, which with FLAC's encoder would pass the command's 200 MB. */
const MAX_SPENT_BYTES = 16e6;

let collect: (() => void) | undefined;
let leastBytes = Infinity;

/** Call between chunks. Frees the buffers that the decoders and the encoder have done with. */
export function freeSpentBuffers(): void {
  const bytes = getHeapStatistics().external_memory;
  leastBytes = Math.min(leastBytes, bytes);
  if (bytes - leastBytes < MAX_SPENT_BYTES) return;
  if (!collect) setFlagsFromString('--expose-gc');
  (collect ??= runInNewContext('gc') as () => void)();
  leastBytes = Infinity;
}
