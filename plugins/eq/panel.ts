import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import '../../gui/plot/handle-plot.ts';
import type { HandleMove, HandleTurn } from '../../gui/plot/handle-plot.ts';
import { LiveSpectrum } from '../../gui/plot/live-spectrum.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { bandsOf, type NumberedBand, usesGain, usesQ, valuesFor } from './bands.ts';
import {
  bandAt,
  curvesOf,
  GAIN_AXIS,
  handlesOf,
  moved,
  spareBand,
  summaryOf,
  turned,
} from './graph.ts';
import type { parameters } from './parameters.ts';

const HINT = 'Drag for frequency and gain. Wheel or Page Up/Down for Q. Double-click to remove.';

export class EqPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [
    EffectPanel.styles,
    css`
      @container (width < 700px) {
        .picture {
          min-height: 230px;
        }
      }
      .bands {
        display: grid;
        flex: 1;
        grid-template-columns: repeat(4, minmax(30px, 1fr));
        gap: 5px;
        margin: 4px 3px;
      }
      @container (width < 700px) {
        .bands {
          grid-template-columns: repeat(8, minmax(30px, 1fr));
        }
      }
      .bands button {
        height: 31px;
        padding: 0;
        background: none;
        color: var(--muted);
      }
      .bands .on {
        background: var(--raised);
        color: var(--accent);
        font-weight: 700;
      }
      .bands [aria-pressed='true'] {
        border-color: var(--text);
      }
      .bands .on[aria-pressed='true'] {
        border-color: var(--accent);
        background: var(--accent);
        color: var(--well);
      }
      .switch-and-type {
        display: grid;
        gap: 5px;
        margin-top: 4px;
      }
      .switch-and-type ::part(caption) {
        display: none;
      }
      .switch-and-type ::part(button),
      .switch-and-type ::part(menu) {
        width: 100px;
        height: 31px;
      }
      .display {
        position: relative;
        display: flex;
        flex: 1;
      }
      .notice {
        position: absolute;
        top: 5px;
        left: 48px;
        color: var(--muted);
        font-size: 10px;
        pointer-events: none;
      }
    `,
  ];

  private readonly inputSpectrum = new LiveSpectrum({
    name: 'In',
    look: 'faint',
    color: 'color-mix(in srgb, var(--muted) 60%, var(--well))',
  });
  private readonly outputSpectrum = new LiveSpectrum({ name: 'Out' });
  @state() private inputCurve = this.inputSpectrum.curve;
  @state() private outputCurve = this.outputSpectrum.curve;
  @state() private selectedNumber = 1;
  private bands: NumberedBand[] = [];
  private responseCurves: Curve[] = [];

  protected override onActivity({ input, output }: Activity): void {
    this.inputCurve = this.inputSpectrum.follow(input);
    this.outputCurve = this.outputSpectrum.follow(output);
  }

  protected override willUpdate(changed: Map<PropertyKey, unknown>): void {
    if (!this.values || !(changed.has('values') || changed.has('selectedNumber'))) return;
    this.bands = bandsOf(this.values);
    this.responseCurves = curvesOf(
      this.bands,
      this.selected,
      this.values.output,
      this.sampleRateHz,
      this.kernelAt(),
    );
  }

  protected renderBody(): TemplateResult {
    return html`${this.renderGraph()}
      <div class="row">
        ${this.group('Bands', this.renderBandButtons())} ${this.renderSelectedBand()}
        ${this.group('Level', this.control('output'))}
      </div>`;
  }

  private get selected(): NumberedBand {
    return this.band(this.selectedNumber);
  }

  private band(number: number): NumberedBand {
    return this.bands[number - 1];
  }

  private renderGraph(): TemplateResult {
    const hasSpare = spareBand(this.bands, this.selected.frequencyHz) !== undefined;
    return html`<div class="display">
      <ob-handle-plot
        class="picture"
        label="The response of the bands, over the spectra of the input and output"
        hint=${HINT}
        .yAxis=${GAIN_AXIS}
        .curves=${[this.inputCurve, this.outputCurve, ...this.responseCurves]}
        .handles=${handlesOf(this.bands, this.selected)}
        @handle-select=${({ detail }: CustomEvent<number>) => (this.selectedNumber = detail)}
        @handle-move=${({ detail }: CustomEvent<HandleMove>) =>
          this.setValues(moved(this.band(detail.id), detail))}
        @handle-turn=${({ detail }: CustomEvent<HandleTurn>) =>
          this.setValues(turned(this.band(detail.id), detail.steps))}
        @handle-clear=${({ detail }: CustomEvent<number>) => this.toggleBand(this.band(detail))}
        @handle-add=${({ detail }: CustomEvent<Point>) => this.addBand(detail)}
      ></ob-handle-plot>
      <span class="notice" role="status">
        ${hasSpare ? 'Double-click to add a band' : 'All eight bands are in use'}
      </span>
    </div>`;
  }

  private renderBandButtons(): TemplateResult {
    return html`<div class="bands">
      ${this.bands.map(
        (band) =>
          html`<button
            class=${band.on ? 'on' : ''}
            title=${summaryOf(band)}
            aria-label="Edit band ${band.number}"
            aria-pressed=${band === this.selected}
            @click=${() => (this.selectedNumber = band.number)}
          >
            ${band.number}
          </button>`,
      )}
    </div>`;
  }

  private renderSelectedBand(): TemplateResult {
    const band = this.selected;
    const { number, on } = band;
    return this.group(
      `Band ${number}`,
      html`<div class="switch-and-type">
        ${this.control(`band${number}On`)} ${this.control(`band${number}Type`, { dimmed: !on })}
      </div>`,
      this.control(`band${number}Frequency`, { caption: 'Frequency', dimmed: !on }),
      this.control(`band${number}Gain`, { caption: 'Gain', dimmed: !on || !usesGain(band) }),
      this.control(`band${number}Q`, { caption: 'Q', dimmed: !on || !usesQ(band) }),
    );
  }

  /** A removed band keeps its settings, so the same gesture brings it back. */
  private toggleBand({ number, on }: NumberedBand): void {
    this.setValues({ [`band${number}On`]: Number(!on) });
  }

  private addBand(point: Point): void {
    const spare = spareBand(this.bands, point[0]);
    if (!spare) return;
    this.setValues(valuesFor(spare.number, bandAt(point)));
    this.selectedNumber = spare.number;
  }
}
