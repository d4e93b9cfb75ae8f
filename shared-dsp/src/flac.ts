/** Loads assembly/flac/, which decodes and encodes the bodies of FLAC frames and computes MD5. */
import { FLAC_BASE64 } from '../build/flac-base64.ts';

/** What a frame's header says about its body. */
export interface FrameLayout {
  readonly headerBytes: number;
  /** The number of samples in each channel. */
  readonly blockSize: number;
  readonly channels: number;
  /** The header's channel bits, which also say how stereo is stored. */
  readonly channelCode: number;
  readonly bits: number;
}

type Address = 'FLOATS' | 'FRAME_BYTES' | 'PCM_BYTES' | 'MD5_MESSAGE' | 'MD5_STATE';
type Constant = 'ENCODER_BLOCK_SIZE' | 'FRAME_CAPACITY' | 'MD5_CAPACITY' | 'TRUNCATED_FRAME';

interface FlacExports extends Record<Address | Constant, WebAssembly.Global> {
  readonly memory: WebAssembly.Memory;
  decodeFrame(header: number, end: number, size: number, channelCode: number, bits: number): number;
  exportFloats(channel: number, blockSize: number, bits: number): void;
  exportPcm(blockSize: number, channels: number, sampleBytes: number): void;
  analyseBlock(blockSize: number, channels: number, sampleBytes: number): number;
  writeFrame(headerBytes: number, channelCode: number): number;
  md5Blocks(count: number): void;
}

const MD5_BLOCK_BYTES = 64;

/**
 * All callers share one instance, since a page may have only so many WebAssembly memories. So a
 * result must be used before anything is awaited: it is a view that the next call overwrites.
 */
export class FlacCodec {
  private static shared: Promise<FlacCodec> | undefined;
  /** The most samples for each channel that `encodeFrame` takes. */
  readonly encoderBlockSize: number;

  static load(): Promise<FlacCodec> {
    return (FlacCodec.shared ??= WebAssembly.instantiate(
      Uint8Array.from(atob(FLAC_BASE64), (letter) => letter.charCodeAt(0)),
    ).then(({ instance }) => new FlacCodec(instance.exports as unknown as FlacExports)));
  }

  private constructor(private readonly wasm: FlacExports) {
    this.encoderBlockSize = wasm.ENCODER_BLOCK_SIZE.value;
  }

  /** Decodes the frame that `bytes` starts with, and returns its length or what is wrong with it. */
  decodeFrame(bytes: Uint8Array, layout: FrameLayout): number | 'truncated' | 'corrupt' {
    const { wasm } = this;
    const { headerBytes, blockSize, channelCode, bits } = layout;
    const end = Math.min(bytes.length, wasm.FRAME_CAPACITY.value);
    bytesAt(wasm, 'FRAME_BYTES', end).set(bytes.subarray(0, end));
    const result = wasm.decodeFrame(headerBytes, end, blockSize, channelCode, bits);
    if (result > 0) return result;
    return result === wasm.TRUNCATED_FRAME.value ? 'truncated' : 'corrupt';
  }

  /** One channel of the frame that was just decoded. */
  decodedFloats(channel: number, { blockSize, bits }: FrameLayout): Float32Array {
    this.wasm.exportFloats(channel, blockSize, bits);
    return new Float32Array(this.wasm.memory.buffer, this.wasm.FLOATS.value, blockSize);
  }

  /** The frame that was just decoded, as the interleaved integers that the MD5 sum covers. */
  decodedPcm({ blockSize, channels, bits }: FrameLayout): Uint8Array {
    const sampleBytes = Math.ceil(bits / 8);
    this.wasm.exportPcm(blockSize, channels, sampleBytes);
    return bytesAt(this.wasm, 'PCM_BYTES', blockSize * channels * sampleBytes);
  }

  /** Encodes one or two channels of interleaved little-endian integers, of up to 24 bits. */
  encodeFrame(
    pcm: Uint8Array,
    channels: number,
    sampleBytes: number,
    headerFor: (channelCode: number) => ArrayLike<number>,
  ): Uint8Array {
    const { wasm } = this;
    bytesAt(wasm, 'PCM_BYTES', pcm.length).set(pcm);
    const channelCode = wasm.analyseBlock(
      pcm.length / channels / sampleBytes,
      channels,
      sampleBytes,
    );
    const header = headerFor(channelCode);
    bytesAt(wasm, 'FRAME_BYTES', header.length).set(header);
    return bytesAt(wasm, 'FRAME_BYTES', wasm.writeFrame(header.length, channelCode));
  }

  newMd5(): Md5 {
    return new Md5(this.wasm);
  }
}

/** An MD5 sum (RFC 1321) of bytes that come in parts. */
export class Md5 {
  private readonly state = new Uint8Array(
    Uint32Array.of(0x67452301, 0xefcdab89, 0x98badcfe, 0x10325476).buffer,
  );
  /** The bytes after the last whole block. */
  private readonly remainder = new Uint8Array(MD5_BLOCK_BYTES);
  private length = 0;

  constructor(private readonly wasm: FlacExports) {}

  update(bytes: Uint8Array): void {
    const { wasm, state, remainder } = this;
    const message = bytesAt(wasm, 'MD5_MESSAGE', wasm.MD5_CAPACITY.value);
    const sharedState = bytesAt(wasm, 'MD5_STATE', state.length);
    sharedState.set(state);
    for (let start = 0; start < bytes.length;) {
      const held = this.length % MD5_BLOCK_BYTES;
      const part = bytes.subarray(start, start + message.length - held);
      message.set(remainder);
      message.set(part, held);
      const blocks = Math.floor((held + part.length) / MD5_BLOCK_BYTES);
      wasm.md5Blocks(blocks);
      remainder.set(message.subarray(blocks * MD5_BLOCK_BYTES, held + part.length));
      this.length += part.length;
      start += part.length;
    }
    state.set(sharedState);
  }

  /** Ends the message, so it can be called only once. */
  digest(): Uint8Array {
    const padding = new Uint8Array(MD5_BLOCK_BYTES - ((this.length + 8) % MD5_BLOCK_BYTES) + 8);
    padding[0] = 0x80;
    new DataView(padding.buffer).setBigUint64(padding.length - 8, 8n * BigInt(this.length), true);
    this.update(padding);
    return this.state;
  }
}

const bytesAt = (wasm: FlacExports, address: Address, length: number): Uint8Array =>
  new Uint8Array(wasm.memory.buffer, wasm[address].value, length);
