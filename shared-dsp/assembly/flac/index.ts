// The inner loops of a FLAC decoder and encoder, written from RFC 9639. This is a module of its own.
// It keeps no state between calls and allocates only when it starts, so one instance serves any number of files.
// Frame headers and metadata are handled in apps/formats/audio/flac/.
export { decodeFrame, exportFloats, exportPcm, TRUNCATED_FRAME } from './decode-frame';
export { analyseBlock, writeFrame } from './encode-frame';
export { ENCODER_BLOCK_SIZE } from './encoder-limits';
export { FLOATS, FRAME_BYTES, FRAME_CAPACITY, PCM_BYTES } from './buffers';
export { MD5_CAPACITY, MD5_MESSAGE, MD5_STATE, md5Blocks } from './md5';
