import { bandNumberOf, type EqValues, type NumberedBand } from './bands.ts';

/** Which band's controls are shown, and which bands move together. */
export class BandSelection {
  number = 1;
  group: readonly number[] = [];

  /** The bands that a gesture on this one applies to: its group, or itself alone. */
  membersWith(number: number): readonly number[] {
    return this.group.includes(number) ? this.group : [number];
  }

  /** Takes the bands that are off out of the group. They have no handle, so the user would not see them move. */
  dropBandsThatAreOff(bands: readonly NumberedBand[]): void {
    const group = this.group.filter((number) => bands[number - 1].on);
    if (group.length < this.group.length) this.group = group;
  }

  /**
   * The band that shows what an undo, a preset or a host's state has changed. The selected band
   * stays if it is among those changed, or if none is. Automated parameters move anyway, and do not count.
   */
  bandToShow(before: EqValues, after: EqValues, automatedIds: readonly string[]): number {
    const changed = (Object.keys(after) as (keyof EqValues)[])
      .filter((id) => after[id] !== before[id] && !automatedIds.includes(id))
      .flatMap((id): number | never[] => bandNumberOf(id) ?? []);
    return changed.length === 0 || changed.includes(this.number)
      ? this.number
      : Math.min(...changed);
  }
}
