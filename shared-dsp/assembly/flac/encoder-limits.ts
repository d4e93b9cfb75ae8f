// The encoder's choices. They keep its files within FLAC's streamable subset.

export const ENCODER_BLOCK_SIZE: i32 = 4096;
/** The autocorrelation is taken four lags at a time, from lag 0, so this order wastes none. */
export const ENCODER_MAX_ORDER: i32 = 11;
export const ENCODER_MAX_PARTITION_ORDER: i32 = 6;
