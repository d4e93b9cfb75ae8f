import type { HandleMove, HandleTurn } from '../../gui/plot/handle-plot.ts';
import type { Point } from '../../gui/plot/plot.ts';
import { bandsOf, type EqValues, hasShape, isCut, type NumberedBand, valuesFor } from './bands.ts';
import { bandAt, moveEdit, qEdit, resetEdit, slopeEdit, spareBand } from './edits.ts';
import { BandSelection } from './selection.ts';
import { Solo } from './solo.ts';

/** What a `BandEditor` needs from its panel. */
interface BandEditorHost {
  values(): EqValues;
  setValues(values: Partial<EqValues>): void;
  /** Plays only the band with this number, or all of them for 0. */
  audition(number: number): void;
  say(text: string): void;
  requestRender(): void;
}

/** All that the user does to bands: selecting, grouping, soloing, moving, adding and removing them. */
export class BandEditor {
  readonly selection = new BandSelection();
  readonly solo = new Solo(() => this.auditionSelected());
  private cache: { readonly values: EqValues; readonly bands: readonly NumberedBand[] } | undefined;
  /** The part of a notch that a trackpad has turned towards a cut's next slope. */
  private partialNotch = 0;

  constructor(private readonly host: BandEditorHost) {}

  get values(): EqValues {
    return this.host.values();
  }

  get bands(): readonly NumberedBand[] {
    const { values } = this;
    if (this.cache?.values !== values) {
      this.cache = { values, bands: bandsOf(values) };
      this.selection.dropBandsThatAreOff(this.cache.bands);
    }
    return this.cache.bands;
  }

  get selected(): NumberedBand {
    return this.bands[this.selection.number - 1];
  }

  /** If a band is soloed, the solo moves to the newly selected one. */
  select(number: number): void {
    if (number === this.selection.number) return;
    this.selection.number = number;
    this.partialNotch = 0;
    if (this.solo.isOn) this.auditionSelected();
    this.host.requestRender();
  }

  setGroup(numbers: readonly number[]): void {
    this.selection.group = numbers;
    this.selection.dropBandsThatAreOff(this.bands);
    this.host.requestRender();
  }

  move(move: HandleMove): void {
    this.host.setValues(moveEdit(this.bands, move, this.values.shift));
  }

  /** The wheel sets a cut's slope, in whole notches, and any other band's Q. A pinch always sets Q. */
  turn({ id, steps, isPinch }: HandleTurn): void {
    const notches = Math.trunc(this.partialNotch + steps);
    this.partialNotch = isPinch ? 0 : this.partialNotch + steps - notches;
    this.editGroupOf(id, (band) =>
      isCut(band) && !isPinch ? slopeEdit(band, notches) : qEdit(band, steps),
    );
  }

  /** A band that is switched off keeps its settings, so the same gesture brings it back. */
  toggle(number: number): void {
    const on = Number(!this.bands[number - 1].on);
    this.editGroupOf(number, (band) => ({ [`band${band.number}On`]: on }));
  }

  reset(number: number): void {
    this.editGroupOf(number, resetEdit);
  }

  add(point: Point): void {
    const spare = spareBand(this.bands, point[0]);
    if (!spare) return this.host.say('All eight bands are in use.');
    this.select(spare.number);
    this.host.setValues(valuesFor(spare.number, bandAt(point, this.values.shift)));
    if (hasShape(spare))
      this.host.say(`Replaced band ${spare.number}, which was off. Undo brings it back.`);
  }

  private editGroupOf(number: number, edit: (band: NumberedBand) => Partial<EqValues>): void {
    const { bands, selection } = this;
    const edits = selection.membersWith(number).map((member) => edit(bands[member - 1]));
    this.host.setValues(Object.assign({}, ...edits));
  }

  private auditionSelected(): void {
    this.host.audition(this.solo.isOn ? this.selection.number : 0);
    this.host.requestRender();
  }
}
