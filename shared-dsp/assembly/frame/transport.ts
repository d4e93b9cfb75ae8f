/** The host's tempo and position, as last reported. */
@final
export class Transport {
  /** False until the host has sent a transport event. */
  isKnown: bool = false;
  tempoBpm: f64 = 120;
  playing: bool = false;
  barQuarterNotes: f64 = 4;
  /** The position at `originFrame`, in quarter notes from the start of the song. */
  originQuarterNotes: f64 = 0;
  originFrame: i64 = 0;
}
