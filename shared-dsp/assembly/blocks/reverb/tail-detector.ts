import { MAX_FRAMES } from '../block';
import { exceeds } from '../vector-f32';
import { DelayLine } from '../delay/delay-line';

/** −150 dB: under the lowest bit of 24-bit audio. */
const AUDIBLE: f32 = 3e-8;

/**
 * Answers `Effect.hasTail` for a network of delay lines, and costs nothing while there is input.
 * The tail is over once nothing audible has entered the watched lines for `holdFrames`, which must
 * cover the longest time that sound can travel without entering one.
 */
@final
export class ReverbTailDetector {
  private readonly lines: DelayLine[] = [];
  private quietFrames: i32 = 0;
  private lastSilentFrames: i32 = 0;

  constructor(private readonly holdFrames: i32) {}

  watch(line: DelayLine): void {
    this.lines.push(line);
  }

  hasTail(silentFrames: i32): bool {
    // The slot skips this call while there is input or a control moves. A skipped block may have
    // been loud.
    const framesSinceAsked = silentFrames - this.lastSilentFrames;
    let quiet = framesSinceAsked >= 0 && framesSinceAsked <= MAX_FRAMES;
    this.lastSilentFrames = silentFrames;
    for (let i = 0; quiet && i < this.lines.length; i++) quiet = !this.receivedSound(this.lines[i]);
    this.quietFrames = quiet ? this.quietFrames + MAX_FRAMES : 0;
    if (min(this.quietFrames, silentFrames) <= this.holdFrames) return true;
    this.quietFrames = 0;
    return false;
  }

  private receivedSound(line: DelayLine): bool {
    const start = line.indexAgo(MAX_FRAMES);
    for (let i = 0; i < MAX_FRAMES; i += 4) {
      if (v128.any_true(exceeds(line.samples.vectorAt(start + i), AUDIBLE))) return true;
    }
    return false;
  }
}
