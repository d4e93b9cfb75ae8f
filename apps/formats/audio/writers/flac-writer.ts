import { FlacCodec, type Md5 } from '../../../../shared-dsp/src/flac.ts';
import type { Chunk } from '../audio-stream.ts';
import { writeFlacFrameHeader } from '../flac/frame-header.ts';
import { SeekTable } from '../flac/seek-table.ts';
import { streamInfoBlock, writeStreamHeader } from '../flac/stream-header.ts';
import { flacBlocksOf } from '../metadata/flac-blocks.ts';
import { NO_METADATA } from '../metadata/metadata.ts';
import {
  type AudioWriter,
  type ByteSink,
  SAMPLE_FORMATS,
  type WriterOptions,
} from './audio-writer.ts';
import { SamplePacker } from './sample-packer.ts';

const WRITE_BYTES = 1 << 19;

/** Writes one or two channels of 16 or 24 bits, with an MD5 sum and a seek table. */
export async function flacWriter(sink: ByteSink, options: WriterOptions): Promise<AudioWriter> {
  return new FlacWriter(await FlacCodec.load(), sink, options);
}

class FlacWriter implements AudioWriter {
  private readonly packer: SamplePacker;
  private readonly sampleBytes: number;
  private readonly md5: Md5;
  private readonly seekTable: SeekTable;
  /** The packed samples that wait for a whole block. */
  private readonly block: Uint8Array;
  private blockBytes = 0;
  /** Frames gather in the first buffer while the second is being written. */
  private readonly buffers = [new Uint8Array(WRITE_BYTES), new Uint8Array(WRITE_BYTES)];
  private bufferedBytes = 0;
  private writing = Promise.resolve();
  private position = 0;
  private frames = 0;
  private encodedBytes = 0;
  private frameSizeRange: number[] = [];

  constructor(
    private readonly codec: FlacCodec,
    private readonly sink: ByteSink,
    private readonly options: WriterOptions,
  ) {
    this.packer = new SamplePacker(options.format, options.gain);
    this.sampleBytes = SAMPLE_FORMATS[options.format].bytes;
    this.md5 = codec.newMd5();
    this.seekTable = new SeekTable(options.sampleRateHz);
    this.block = new Uint8Array(codec.encoderBlockSize * options.channels * this.sampleBytes);
    this.startWrite(this.header(new Uint8Array(16)));
  }

  get peak(): number {
    return this.packer.peak;
  }

  async write(chunk: Chunk): Promise<void> {
    const { block } = this;
    const bytes = this.packer.pack(chunk);
    this.md5.update(bytes);
    for (let start = 0; start < bytes.length;) {
      const part = bytes.subarray(start, start + block.length - this.blockBytes);
      block.set(part, this.blockBytes);
      this.blockBytes += part.length;
      start += part.length;
      if (this.blockBytes < block.length) break;
      this.encodeBlock();
      // A frame is at most a little larger than its samples.
      if (this.bufferedBytes > WRITE_BYTES - 2 * block.length) await this.flush();
    }
  }

  async finish(): Promise<void> {
    if (this.blockBytes > 0) this.encodeBlock();
    await this.flush();
    await this.writing;
    await this.sink(this.header(this.md5.digest()), 0);
  }

  cancel(): Promise<void> {
    return this.writing.catch(() => undefined);
  }

  private encodeBlock(): void {
    const { codec, sampleBytes } = this;
    const { channels, sampleRateHz } = this.options;
    const blockSize = this.blockBytes / channels / sampleBytes;
    const format = { sampleRateHz, bits: 8 * sampleBytes };
    const frameNumber = this.frames / codec.encoderBlockSize;
    const frame = codec.encodeFrame(
      this.block.subarray(0, this.blockBytes),
      channels,
      sampleBytes,
      (channelCode) => writeFlacFrameHeader(format, frameNumber, blockSize, channelCode),
    );
    this.buffers[0].set(frame, this.bufferedBytes);
    this.seekTable.addFrame({ sample: this.frames, offset: this.encodedBytes, blockSize });
    const sizes = [...this.frameSizeRange, frame.length];
    this.frameSizeRange = [Math.min(...sizes), Math.max(...sizes)];
    this.bufferedBytes += frame.length;
    this.encodedBytes += frame.length;
    this.frames += blockSize;
    this.blockBytes = 0;
  }

  private async flush(): Promise<void> {
    await this.writing;
    this.startWrite(this.buffers[0].subarray(0, this.bufferedBytes));
    this.buffers.reverse();
    this.bufferedBytes = 0;
  }

  private startWrite(bytes: Uint8Array<ArrayBuffer>): void {
    this.writing = this.sink(bytes, this.position);
    // A failure is thrown where the write is awaited, and must not count as unhandled before that.
    this.writing.catch(() => undefined);
    this.position += bytes.length;
  }

  /** The header has the same length before the first frame as after the last. */
  private header(md5: Uint8Array): Uint8Array<ArrayBuffer> {
    const { frames } = this;
    const { channels, sampleRateHz, metadata = NO_METADATA } = this.options;
    const [maxBlockSize, bits] = [this.codec.encoderBlockSize, 8 * this.sampleBytes];
    const info = { maxBlockSize, sampleRateHz, channels, bits, frames, md5 };
    const { table, padding } = this.seekTable.blocks();
    return writeStreamHeader([
      streamInfoBlock(info, frames > 0 ? this.frameSizeRange : [0, 0]),
      table,
      ...flacBlocksOf(metadata, { frames }),
      padding,
    ]);
  }
}
