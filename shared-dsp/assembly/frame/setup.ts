import { unchanged } from '../blocks/units';
import { Choice, Control, Query, Reading } from './kernel-control';

export const GLIDE_SECONDS = 0.03;

/** What an effect and its parts are constructed from: the rate, and a place to declare controls. */
@final
export class Setup {
  readonly controls: Control[] = [];
  readonly readings: Reading[] = [];
  readonly queries: Query[] = [];

  constructor(readonly sampleRateHz: f64) {}

  framesIn(seconds: f64): i32 {
    return i32(Math.round(seconds * this.sampleRateHz));
  }

  /**
   * Declares a number or a switch. The control glides over the result of `map`, such as a gain and
   * not its decibels.
   */
  control(
    name: string,
    map: (value: f64) => f64 = unchanged,
    glideSeconds: f64 = GLIDE_SECONDS,
  ): Control {
    const control = new Control(name, map, max(this.framesIn(glideSeconds), 1));
    this.controls.push(control);
    return control;
  }

  choice(name: string, optionCount: i32): Choice {
    const choice = new Choice(name, optionCount, this.framesIn(GLIDE_SECONDS));
    this.controls.push(choice);
    return choice;
  }

  reading(name: string): Reading {
    const reading = new Reading(name);
    this.readings.push(reading);
    return reading;
  }

  query(name: string): Query {
    const query = new Query(name);
    this.queries.push(query);
    return query;
  }
}
