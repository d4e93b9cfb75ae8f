/** An input as audio. A pipe is decoded as it arrives where that is possible, and copied otherwise. */
import type { AudioStream } from '../formats/audio/audio-stream.ts';
import { type ByteSource, joinBytes } from '../formats/audio/byte-source.ts';
import { openAudio } from '../formats/audio/open-audio.ts';
import { openWavStream } from '../formats/audio/pcm/wav-stream.ts';
import { type Pipe, withCopyOf, withFileOrPipe } from './input-file.ts';

/** Enough for the header that a program writes to a pipe, and a third of a second of audio. */
const HEAD_BYTES = 1 << 16;

export interface AudioInput {
  /** Each call starts at the beginning. A streamed input can be opened only once. */
  open(): Promise<AudioStream>;
  /** Whether the audio is still arriving, so that its length is unknown. */
  readonly isStreamed: boolean;
}

/** Keeps an input open while `work` runs. With `isReadTwice`, a pipe is always copied first. */
export function withAudioInput<T>(
  path: string,
  { isReadTwice }: { readonly isReadTwice: boolean },
  work: (input: AudioInput) => Promise<T>,
): Promise<T> {
  const workOnFile = (file: ByteSource): Promise<T> =>
    work({ open: () => openAudio(file), isStreamed: false });
  return withFileOrPipe(path, async (input) => {
    if ('size' in input) return workOnFile(input);
    const { head, whole } = await peek(input);
    const stream = isReadTwice ? undefined : await openWavStream(head, whole);
    return stream
      ? work({ open: async () => stream, isStreamed: true })
      : withCopyOf(whole, workOnFile);
  });
}

/** Reads the start of a pipe. `whole` gives all of its bytes, including those. */
async function peek(pipe: Pipe): Promise<{ head: Uint8Array; whole: Pipe }> {
  const iterator = pipe[Symbol.asyncIterator]();
  let head = new Uint8Array();
  while (head.length < HEAD_BYTES) {
    const next = await iterator.next();
    if (next.done) break;
    head = joinBytes([head, next.value]);
  }
  async function* whole(): AsyncGenerator<Uint8Array> {
    yield head;
    yield* { [Symbol.asyncIterator]: () => iterator };
  }
  return { head, whole: whole() };
}
