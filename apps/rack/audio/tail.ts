/** Time for the longest decay, 60 s, to fall by 120 dB. */
export const MAX_TAIL_SECONDS = 120;
/** How much is kept of a sound that never ends, such as a frozen reverb or tape hiss. */
const ENDLESS_TAIL_SECONDS = 5;
const FADE_SECONDS = 2;
/** −100 dBFS. */
const SILENCE = 1e-5;

export interface Ending {
  readonly channels: Float32Array[];
  /** It was still sounding, and has been faded out. */
  readonly faded: boolean;
}

/** Cuts a render where its tail has died away, but never inside the source's length. */
export function endTail(
  rendered: readonly Float32Array[],
  sourceFrames: number,
  sampleRateHz: number,
): Ending {
  let frames = rendered[0].length;
  while (
    frames > sourceFrames &&
    rendered.every((samples) => Math.abs(samples[frames - 1]) < SILENCE)
  )
    frames--;
  const faded = frames > rendered[0].length - sampleRateHz;
  if (faded && isSteady(rendered, sampleRateHz))
    frames = sourceFrames + ENDLESS_TAIL_SECONDS * sampleRateHz;

  const channels = rendered.map((samples) => samples.subarray(0, frames));
  const fadeFrames = faded ? FADE_SECONDS * sampleRateHz : 0;
  for (const samples of channels) {
    for (let left = 0; left < fadeFrames; left++) samples[frames - 1 - left] *= left / fadeFrames;
  }
  return { channels, faded };
}

/** Whether the last ten seconds have half the energy of those a minute before. */
function isSteady(rendered: readonly Float32Array[], sampleRateHz: number): boolean {
  const energy = (secondsFromEnd: number): number =>
    rendered
      .map((samples) =>
        samples.subarray(-secondsFromEnd * sampleRateHz).subarray(0, 10 * sampleRateHz),
      )
      .reduce((total, samples) => samples.reduce((sum, sample) => sum + sample * sample, total), 0);
  return energy(10) > energy(70) / 2;
}
