import { html, nothing, type TemplateResult } from 'lit';
import { createRef, ref } from 'lit/directives/ref.js';
import type { Menu } from '../../gui/panel/menu.ts';
import type { PanelSize } from '../../gui/panel/panel-size.ts';
import { type Axis, frequencyAxis } from '../../gui/plot/axis.ts';
import '../../gui/plot/handle-plot.ts';
import type { HandleMove, HandlePlot, HandleTurn } from '../../gui/plot/handle-plot.ts';
import { LiveSpectrum } from '../../gui/plot/live-spectrum.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import type { BandEditor } from './band-editor.ts';
import { isAudible } from './bands.ts';
import { ResponseCurves } from './curves.ts';
import { handlesOf, pitchText } from './handles.ts';
import { graphMenu } from './menus.ts';
import { RANGES_DB, Zoom } from './zoom.ts';

const KEYS_HINT =
  'Arrows set frequency and gain. Page Up and Page Down set Q, or the slope of a cut. Hold S to solo. Enter adds the band to a group. Delete removes it.';

const NAMED_HZ = [50, 100, 200, 500, 1000, 2000, 5000, 10000];
/** The unit is on the first label, where a narrow panel has room for it. */
const FREQUENCY_AXIS: Axis = {
  ...frequencyAxis,
  format: (hz) => (hz === 50 ? '50 Hz' : hz === 100 ? '100' : frequencyAxis.format(hz)),
};
/** A large graph has a line at every multiple within a decade. */
const FINE_FREQUENCY_AXIS: Axis = {
  ...frequencyAxis,
  ticks: [10, 100, 1000]
    .flatMap((decadeHz) => [2, 3, 4, 5, 6, 7, 8, 9, 10].map((times) => times * decadeHz))
    .slice(1),
  format: (hz) => (NAMED_HZ.includes(hz) ? FREQUENCY_AXIS.format(hz) : ''),
};

const describePoint = ([hz]: Point): string => pitchText(hz);

/** What the graph needs from its panel. */
interface GraphHost {
  requestRender(): void;
  openMenu(menu: Menu, anchor: HTMLElement): void;
}

/** The EQ's graph: the spectra, the bands' curves and their handles. */
export class EqGraph {
  // The spectra differ in form as well as in colour: the input is a shape, and the output a line.
  private readonly spectra = [
    new LiveSpectrum({ name: 'In', look: 'solid', color: '#4a76b8', opacity: 0.55 }),
    new LiveSpectrum({ name: 'Out', look: 'thin', color: '#dfe7f2', opacity: 0.6 }),
  ];
  private readonly plot = createRef<HandlePlot>();
  private readonly zoom = new Zoom();
  private readonly responses: ResponseCurves;

  constructor(
    private readonly editor: BandEditor,
    sampleRateHz: number,
    private readonly host: GraphHost,
  ) {
    this.responses = new ResponseCurves(sampleRateHz);
  }

  /** Hands the present settings to the plot, with no rendering of the panel. */
  drawValues(ask: KernelQuery): void {
    const { bands, values, selection, solo } = this.editor;
    const { zoom, plot } = this;
    const audibleBands = bands.filter(isAudible);
    const shownRange = zoom.index;
    zoom.fit(audibleBands);
    if (zoom.index !== shownRange) this.host.requestRender();
    this.responses.update(
      {
        audibleBands,
        selectedNumber: selection.number,
        isSolo: solo.isOn,
        outputDb: values.output,
      },
      ask,
    );
    if (!plot.value) return;
    plot.value.yAxis = zoom.axis;
    plot.value.handles = handlesOf(bands, selection);
    this.drawCurves();
  }

  drawActivity({ input, output, readings }: Activity): void {
    this.spectra[0].follow(input);
    this.spectra[1].follow(output);
    this.responses.followDynamics(readings);
    this.drawCurves();
  }

  render(layout: PanelSize, isFlat: boolean, modelControl: TemplateResult): TemplateResult {
    const { editor } = this;
    const { solo } = editor;
    return html`<div class="display">
      <ob-handle-plot
        ${ref(this.plot)}
        class="picture"
        label="The response of the bands, over the spectra of the input and output"
        hint=${KEYS_HINT}
        multiple
        menus
        .xAxis=${layout === 'large' ? FINE_FREQUENCY_AXIS : FREQUENCY_AXIS}
        .describePoint=${describePoint}
        @handle-select=${({ detail }: CustomEvent<number>) => editor.select(detail)}
        @handle-group=${({ detail }: CustomEvent<number[]>) => editor.setGroup(detail)}
        @handle-move=${({ detail }: CustomEvent<HandleMove>) => editor.move(detail)}
        @handle-turn=${({ detail }: CustomEvent<HandleTurn>) => editor.turn(detail)}
        @handle-clear=${({ detail }: CustomEvent<number>) => editor.toggle(detail)}
        @handle-add=${({ detail }: CustomEvent<Point>) => editor.add(detail)}
        @keydown=${solo.onKeyDown}
        @keyup=${solo.onKeyUp}
        @focusout=${solo.releaseKey}
      >
        ${layout === 'compact' ? nothing : this.renderCorner(modelControl)}
      </ob-handle-plot>
      ${isFlat ? html`<p class="invitation">Drag a band, or double-click to add one</p>` : nothing}
    </div>`;
  }

  private renderCorner(modelControl: TemplateResult): TemplateResult {
    const { zoom } = this;
    const choose = ({ target }: Event): void => {
      zoom.index = (target as HTMLSelectElement).selectedIndex;
      this.host.requestRender();
    };
    return html`<div class="corner">
      <select
        aria-label="Range of the graph"
        data-tip="How much gain the graph shows."
        @change=${choose}
      >
        ${RANGES_DB.map((db, i) => html`<option .selected=${i === zoom.index}>±${db} dB</option>`)}
      </select>
      ${modelControl}
      <button
        aria-label="Help and tools for the graph"
        aria-haspopup="menu"
        @click=${({ target }: Event) => this.host.openMenu(graphMenu(this.editor), target as HTMLElement)}
      >
        ?
      </button>
    </div>`;
  }

  private drawCurves(): void {
    const plot = this.plot.value;
    const curves: Curve[] = [...this.spectra.map(({ curve }) => curve), ...this.responses.all];
    const isSame = (curve: Curve, index: number): boolean => curve === plot?.curves[index];
    if (plot && !(curves.length === plot.curves.length && curves.every(isSame)))
      plot.curves = curves;
  }
}
