/** What a reader of files must know about Match before it decodes one. */

/** Audio that cannot be matched, with the cause. */
export class ImpulseResponseError extends Error {
  override readonly name = 'ImpulseResponseError';

  /** @param problem The sentence without its subject, such as "is silent." */
  constructor(readonly problem: string) {
    super(`The audio ${problem}`);
  }
}

export const MAX_RESPONSE_SECONDS = 30;
const MIN_RESPONSE_RATE_HZ = 8000;
const MAX_RESPONSE_RATE_HZ = 768000;

export function checkResponseLength(seconds: number): void {
  if (seconds > MAX_RESPONSE_SECONDS) {
    throw new ImpulseResponseError(
      `is longer than ${MAX_RESPONSE_SECONDS} s, the most that Match takes. If it is an impulse response, trim it.`,
    );
  }
}

export function checkResponseRate(sampleRateHz: number): void {
  if (!(sampleRateHz >= MIN_RESPONSE_RATE_HZ && sampleRateHz <= MAX_RESPONSE_RATE_HZ)) {
    throw new ImpulseResponseError(
      `has a sample rate of ${sampleRateHz} Hz, and Match takes 8 to 768 kHz.`,
    );
  }
}

/**
 * The channels that are measured. Of more than two, the first is the omnidirectional one of
 * B-format, or the left-to-left path of true stereo, and either stands for the space.
 */
export const channelsToMeasure = <Channel>(channels: readonly Channel[]): Channel[] =>
  channels.slice(0, channels.length > 2 ? 1 : 2);
