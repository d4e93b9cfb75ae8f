import {
  LEFT_REFLECTION_GAINS,
  LEFT_REFLECTION_TIMES,
} from '../../assembly/effects/room/geometry.ts';
import { toDb } from './decibels.ts';

/** The controls that shape the response, in the parameters' units. */
export type RoomSettings = Readonly<
  Record<
    | 'room'
    | 'roomHF'
    | 'decayTime'
    | 'decayHFRatio'
    | 'reflections'
    | 'reflectionsDelay'
    | 'reverb'
    | 'reverbDelay'
    | 'hfReference'
    | 'freeze',
    number
  >
>;

export interface RoomTail {
  readonly onsetSeconds: number;
  /** The energy of the whole tail in its band, relative to the input's. */
  readonly levelDb: number;
  readonly decaySeconds: number;
}

export interface RoomDecay {
  /** Those of the left side, each with its energy at low frequencies. */
  readonly reflections: readonly { readonly seconds: number; readonly levelDb: number }[];
  readonly low: RoomTail;
  readonly high: RoomTail;
  /** Where `high` applies: the HF reference, held below Nyquist. */
  readonly highHz: number;
}

/** What the room makes of a unit impulse in both inputs. */
export function roomDecay(settings: RoomSettings, sampleRateHz: number): RoomDecay {
  const { room, roomHF, decayTime, decayHFRatio, reflectionsDelay, reverbDelay, freeze } = settings;
  const reflections = LEFT_REFLECTION_TIMES.map((share, tap) => ({
    seconds: (reflectionsDelay + share * reverbDelay) / 1000,
    levelDb: room + settings.reflections + toDb(Math.abs(LEFT_REFLECTION_GAINS[tap])),
  }));
  const low = {
    onsetSeconds: (reflectionsDelay + reverbDelay) / 1000,
    levelDb: room + settings.reverb,
    decaySeconds: freeze ? Infinity : decayTime,
  };
  const high = {
    onsetSeconds: low.onsetSeconds,
    // The level is normalised at low frequencies, and a tail's energy grows with its length.
    levelDb: low.levelDb + roomHF + 10 * Math.log10(decayHFRatio),
    decaySeconds: low.decaySeconds * decayHFRatio,
  };
  const highHz = Math.min(settings.hfReference, 0.45 * sampleRateHz);
  return { reflections: freeze ? [] : reflections, low, high, highHz };
}
