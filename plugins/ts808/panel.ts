import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { query } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { type Axis, decibelAxis } from '../../gui/plot/axis.ts';
import '../../gui/plot/plot.ts';
import type { Curve, Plot } from '../../gui/plot/plot.ts';
import { toDb } from '../../shared-dsp/src/decibels.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import { ClippingPicture, FLOOR_DB, POINTS_PER_DB, responseCurves } from './curves.ts';
import type { parameters } from './parameters.ts';

const FALL_DB_PER_UPDATE = 1.5;

const inputAxis: Axis = {
  ...decibelAxis(FLOOR_DB, 0, 18),
  format: (db) => (db === -18 ? '−18 dB in' : `−${-db}`),
};
const outputAxis = decibelAxis(-54, 12, 18);
const gainAxis = decibelAxis(-36, 48, 18);

export class Ts808Panel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [
    EffectPanel.styles,
    css`
      .pictures {
        flex: 1;
      }
      .response {
        flex-grow: 1.5;
      }
      .pedal {
        display: flex;
        flex: 4 1 auto;
      }
      .group-controls {
        align-items: center;
      }
      .page {
        flex: 0 0 232px;
      }
      @container (width < 700px) {
        .page {
          flex-grow: 1;
        }
      }
      @container (width < 480px) {
        .response {
          display: none;
        }
        .pedal {
          order: -1;
          width: 100%;
        }
        /* Beside Input, and as tall as the fuller page. */
        .page {
          flex-basis: 160px;
          min-height: 150px;
        }
      }
    `,
  ];

  @query('.clipping') private clippingPlot!: Plot | null;
  private clipping: ClippingPicture | undefined;
  /** The input's recent peak. */
  private peakDb = FLOOR_DB;

  protected override onActivity({ input }: Activity): void {
    const fallenDb = this.peakDb - FALL_DB_PER_UPDATE;
    const latestDb = Math.max(toDb(Math.max(...input.peaks)), fallenDb, FLOOR_DB);
    const peakDb = Math.round(POINTS_PER_DB * Math.min(latestDb, 0)) / POINTS_PER_DB;
    if (peakDb === this.peakDb) return;
    this.peakDb = peakDb;
    // Straight to the plot, so that the controls are not rendered again.
    if (this.clippingPlot && this.clipping) this.clippingPlot.curves = this.clipping.at(peakDb);
  }

  protected renderBody(): TemplateResult {
    const { input, drive, tone, circuit, diodes, bass } = this.values;
    const large = { size: 'large' } as const;
    const small = { size: 'small' } as const;
    return html`
      <div class="row pictures">
        <ob-plot
          class="picture clipping"
          label="The clipping stage's output level against the input level"
          .xAxis=${inputAxis}
          .yAxis=${outputAxis}
          .curves=${guard([input, drive, circuit, diodes], () => this.redrawClipping())}
        ></ob-plot>
        <ob-plot
          class="picture response"
          label="Gain against frequency, for quiet signals and of the tone stage alone"
          .yAxis=${gainAxis}
          .curves=${guard([drive, tone, circuit, diodes, bass], () => responseCurves(this.kernelAt()))}
        ></ob-plot>
      </div>
      <div class="row">
        ${this.group('In', this.control('input', small))}
        <div class="pedal">
          ${this.group('Pedal', this.control('drive', large), this.control('tone', large), this.control('level', large))}
        </div>
        ${this.pages(
          this.group(
            'Build',
            this.control('circuit'),
            this.control('diodes'),
            this.control('speaker'),
          ),
          () =>
            this.group(
              'More',
              this.control('bass', small),
              this.control('mix', small),
              this.control('oversampling'),
            ),
        )}
      </div>
    `;
  }

  private redrawClipping(): Curve[] {
    this.clipping = new ClippingPicture(this.kernelAt(), this.values.input);
    return this.clipping.at(this.peakDb);
  }
}
