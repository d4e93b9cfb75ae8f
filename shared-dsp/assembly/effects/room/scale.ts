import { RoomControls } from './controls';
import { LARGEST_SIZE, SMALLEST_SCALE } from './geometry';

/** With no diffusion, the shortest decay that a room of size 1 has enough echoes for. */
const SECONDS_PER_SIZE: f64 = 0.45;

/** How large the late network is now, which can lag its controls. */
@final
export class RoomScale {
  /** 1 at 100 %. */
  size: f64 = 1;
  /** From 0 at sizes up to 1, to 1 at the largest: how far the large geometry has taken over. */
  largeness: f64 = 0;
  private densityPercent: f64 = 100;

  constructor(private readonly controls: RoomControls) {}

  @inline get isOutOfDate(): bool {
    return this.densityPercent != this.controls.density.value || this.size != this.wantedSize;
  }

  /** The factor that Density puts on every length. */
  get densityShare(): f64 {
    return SMALLEST_SCALE + ((1 - SMALLEST_SCALE) * this.densityPercent) / 100;
  }

  update(): void {
    this.densityPercent = this.controls.density.value;
    this.size = this.wantedSize;
    this.largeness = Math.log(max(this.size, 1)) / Math.log(LARGEST_SIZE);
  }

  /** A length at full density, from those at size 1 and at the largest. */
  lengthOf(plain: f64, large: f64): f64 {
    return plain * min(this.size, 1) * Math.exp(this.largeness * Math.log(large / plain));
  }

  /** A short decay in a large room with little diffusion would be over after an echo or two. */
  private get wantedSize(): f64 {
    const controls = this.controls;
    const size = controls.size.value / 100;
    if (size <= 1) return size;
    const diffusion = controls.diffusion.value / 100;
    const sparseness = 1 - diffusion * diffusion * diffusion * diffusion;
    return min(size, max(1, controls.decayTime.value / (SECONDS_PER_SIZE * sparseness)));
  }
}
