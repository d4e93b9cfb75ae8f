/** In the order of the parameter's choices. */
export const enum BandType {
  Bell,
  LowShelf,
  HighShelf,
  Notch,
  Resonator,
  BandPass,
  LowCut,
  HighCut,
}

/** What a band's response is designed from. */
@final
export class BandSettings {
  isAnalog: bool = false;
  type: BandType = BandType.Bell;
  /** In radians per frame. It may lie beyond Nyquist. */
  centre: f64 = 1;
  gainDb: f64 = 0;
  q: f64 = 1;
  /** A cut's order, which is its slope divided by 6 dB per octave. */
  order: i32 = 2;

  @inline get isCut(): bool {
    return this.type >= BandType.LowCut;
  }

  @inline get canBeDynamic(): bool {
    return this.type <= BandType.HighShelf;
  }

  /** Whether it works on what lies below its frequency, as opposed to around it or above it. */
  @inline get actsBelow(): bool {
    return this.type == BandType.LowShelf || this.type == BandType.LowCut;
  }

  @inline get actsAbove(): bool {
    return this.type == BandType.HighShelf || this.type == BandType.HighCut;
  }

  /** How many second-order stages it takes. */
  @inline get stageCount(): i32 {
    return this.isCut ? (this.order + 1) >> 1 : 1;
  }

  /** A peak's gain far from its centre, given the linear `gain` of its control. */
  skirtGain(gain: f64): f64 {
    if (this.type == BandType.Resonator) return min(gain, 1 / gain);
    return f64(this.type != BandType.BandPass);
  }

  centreGain(gain: f64): f64 {
    return this.type == BandType.Bell ? gain : f64(this.type != BandType.Notch);
  }
}
