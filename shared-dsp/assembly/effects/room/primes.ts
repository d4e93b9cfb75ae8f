/** No length is further than this from the one that was asked for. */
export const MAX_DEVIATION_FRAMES = 64;

/** Hands out primes, none of them twice, so that the lengths are mutually prime at any scale. */
@final
export class Primes {
  private readonly taken: StaticArray<i32>;
  private takenCount: i32 = 0;

  constructor(capacity: i32) {
    this.taken = new StaticArray<i32>(capacity);
  }

  releaseAll(): void {
    this.takenCount = 0;
  }

  /** The free prime nearest to `wanted` that is larger than `floor`, and is not `unwanted`. */
  takeNearest(wanted: f64, floor: i32, unwanted: i32): i32 {
    let below = i32(wanted);
    let above = below + 1;
    while (true) {
      const candidate = wanted - f64(below) <= f64(above) - wanted ? below-- : above++;
      if (candidate <= floor || candidate == unwanted) continue;
      if (!isPrime(candidate) || this.isTaken(candidate)) continue;
      this.taken[this.takenCount++] = candidate;
      return candidate;
    }
  }

  private isTaken(prime: i32): bool {
    for (let i = 0; i < this.takenCount; i++) if (this.taken[i] == prime) return true;
    return false;
  }
}

/** For candidates above 2. */
function isPrime(candidate: i32): bool {
  for (let factor = 3; factor * factor <= candidate; factor += 2) {
    if (candidate % factor == 0) return false;
  }
  return candidate % 2 != 0;
}
