import { Block } from '../../blocks/block';
import { multiplyAdd } from '../../blocks/vector-f32';
import { Transition, SegmentRamps, edgeValues } from './filter/segment-ramps';
import { SEGMENT_FRAMES, SEGMENT_SAMPLES } from './filter/segments';

/** In the order of the parameter's choices. */
const enum Channel {
  Stereo,
  Mid,
  Side,
  Left,
  Right,
}

// The ramps' lanes. The first three are the matrix [LEFT CROSS; CROSS RIGHT], which picks a channel.
const LEFT = 0;
const RIGHT = 1;
const CROSS = 2;
/** The gain of the rest of the signal, which a solo mutes. */
const OTHERS = 3;
const LANE_COUNT = 4;

/**
 * Confines a band to one channel. The band always filters both left and right. The router takes the
 * chosen channel from the filtered signal, and the rest from the input. A change of channel is
 * therefore only a glide of four gains.
 */
@final
export class ChannelRouter {
  private readonly ramps: SegmentRamps;
  private isStereo: bool = true;

  constructor(glideSegments: i32) {
    this.ramps = new SegmentRamps(glideSegments);
  }

  /** While this is true, `process` would change nothing. */
  @inline get isIdle(): bool {
    return this.isStereo && this.ramps.segmentsLeft == 0;
  }

  move(transition: Transition, channel: Channel, mutesOthers: bool): void {
    const ramps = this.ramps;
    const cross = channel == Channel.Mid ? 0.5 : channel == Channel.Side ? -0.5 : 0;
    ramps.setTarget(LEFT, f64(channel != Channel.Right) - abs(cross));
    ramps.setTarget(RIGHT, f64(channel != Channel.Left) - abs(cross));
    ramps.setTarget(CROSS, cross);
    ramps.setTarget(OTHERS, f64(!mutesOthers));
    ramps.start(transition);
    this.isStereo = channel == Channel.Stereo;
  }

  /** The part of two stereo frames that belongs to the band's channel. */
  @inline pick(frames: v128): v128 {
    const straight = v128.load64_splat(this.ramps.targetAddress(LEFT));
    return applyMatrix(straight, v128.load32_splat(this.ramps.targetAddress(CROSS)), frames);
  }

  /** Puts what lies outside the channel back into `filtered`, from `unfiltered`. */
  process(unfiltered: Block, filtered: Block, segmentCount: i32, complete: bool): void {
    // Routing stops exactly where a glide back to Stereo ends. Otherwise its rounding errors would
    // make the output depend on where the block ends.
    const count = this.isStereo ? min(segmentCount, this.ramps.segmentsLeft) : segmentCount;
    this.ramps.fillEdges(LANE_COUNT, count);
    for (let segment = 0; segment < count; segment++) {
      // Each vector holds two gains at the start of the segment, and the same two at its end.
      const sides = v128.shuffle<f32>(
        edgeValues(LEFT, segment),
        edgeValues(RIGHT, segment),
        0,
        4,
        1,
        5,
      );
      const rest = v128.shuffle<f32>(
        edgeValues(CROSS, segment),
        edgeValues(OTHERS, segment),
        0,
        4,
        1,
        5,
      );
      let progress = f32x4(0, 0, 1.0 / f32(SEGMENT_FRAMES), 1.0 / f32(SEGMENT_FRAMES));
      for (let i = segment * SEGMENT_SAMPLES; i < (segment + 1) * SEGMENT_SAMPLES; i += 4) {
        const gains = interpolate(rest, progress);
        const cross = v128.shuffle<f32>(gains, gains, 0, 0, 2, 2);
        const kept = f32x4.mul(unfiltered.vectorAt(i), v128.shuffle<f32>(gains, gains, 1, 1, 3, 3));
        const change = f32x4.sub(filtered.vectorAt(i), kept);
        filtered.setVector(
          i,
          f32x4.add(kept, applyMatrix(interpolate(sides, progress), cross, change)),
        );
        progress = f32x4.add(progress, f32x4.splat(2.0 / f32(SEGMENT_FRAMES)));
      }
    }
    if (complete) this.ramps.advance(count);
  }
}

// @inline
function interpolate(edges: v128, progress: v128): v128 {
  const from = v128.shuffle<f32>(edges, edges, 0, 1, 0, 1);
  return multiplyAdd(f32x4.sub(v128.shuffle<f32>(edges, edges, 2, 3, 2, 3), from), progress, from);
}

// @inline
function applyMatrix(straight: v128, cross: v128, frames: v128): v128 {
  const otherSides = v128.shuffle<f32>(frames, frames, 1, 0, 3, 2);
  return multiplyAdd(straight, frames, f32x4.mul(cross, otherSides));
}
