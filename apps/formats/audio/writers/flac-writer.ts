import { registerFlacEncoder } from '@mediabunny/flac-encoder';
import {
  AudioSample,
  AudioSampleSource,
  FlacOutputFormat,
  Output,
  StreamTarget,
  type StreamTargetChunk,
} from 'mediabunny';
import type { AudioWriter, ByteSink, WriterOptions } from './audio-writer.ts';
import { SamplePacker } from './sample-packer.ts';

const WRITE_BYTES = 1 << 18;

/** Writes FLAC with libFLAC, in a worker. */
export async function flacWriter(sink: ByteSink, options: WriterOptions): Promise<AudioWriter> {
  const { channels, sampleRateHz, format, gain, metadata } = options;
  registerFlacEncoder();
  const stream = new WritableStream<StreamTargetChunk>({
    write: ({ data, position }) => sink(data, position),
  });
  const output = new Output({
    format: new FlacOutputFormat(),
    target: new StreamTarget(stream, { chunked: true, chunkSize: WRITE_BYTES }),
  });
  const source = new AudioSampleSource({ codec: 'flac' });
  output.addAudioTrack(source);
  output.setMetadataTags({ raw: Object.fromEntries(metadata?.fields ?? []) });
  await output.start();

  // The encoder takes 24 bits from the top of 32.
  const packer = new SamplePacker(format, gain, format === 'int16' ? 2 : 4);
  let frames = 0;
  return {
    get peak(): number {
      return packer.peak;
    },
    async write(chunk): Promise<void> {
      if (chunk[0].length === 0) return;
      const sample = new AudioSample({
        data: packer.pack(chunk),
        format: format === 'int16' ? 's16' : 's32',
        numberOfChannels: channels,
        sampleRate: sampleRateHz,
        timestamp: frames / sampleRateHz,
      });
      frames += chunk[0].length;
      await source.add(sample).finally(() => sample.close());
    },
    finish: () => output.finalize(),
    cancel: () => output.cancel().catch(() => undefined),
  };
}
