// The buffers that the loader reads and writes, and the format's limits that size them.

export const MAX_BLOCK_SIZE: i32 = 65536;
export const MAX_CHANNELS: i32 = 8;
export const MAX_PREDICTOR_ORDER: i32 = 32;

/** The values of a frame header's channel bits that mean stereo with a difference channel. */
export const LEFT_SIDE: i32 = 8;
export const SIDE_RIGHT: i32 = 9;
export const MID_SIDE: i32 = 10;

/** Room for the largest uncompressed frame, twice over. */
export const FRAME_CAPACITY: i32 = 9 * MAX_BLOCK_SIZE * MAX_CHANNELS;
/** One encoded frame. The decoder may read a subframe's header past the end before it notices. */
export const FRAME_BYTES: usize = memory.data(FRAME_CAPACITY + 1024, 16);
/** One block as interleaved little-endian integers, which is the form that the MD5 sum covers. */
export const PCM_BYTES: usize = memory.data(4 * MAX_BLOCK_SIZE * MAX_CHANNELS + 16, 16);
/** One channel of a decoded block. */
export const FLOATS: usize = memory.data(4 * MAX_BLOCK_SIZE, 16);
