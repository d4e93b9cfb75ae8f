import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { guard } from 'lit/directives/guard.js';
import { type Axis, decibelAxis } from '../../gui/plot/axis.ts';
import '../../gui/plot/plot.ts';
import type { Curve, Point } from '../../gui/plot/plot.ts';
import { toDb } from '../../shared-dsp/src/responses/decibels.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { Activity } from '../../wam/panel/monitor.ts';
import type { parameters } from './parameters.ts';

const FLOOR_DB = -72;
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
    `,
  ];

  /** The input's recent peak. */
  @state() private peakDb = FLOOR_DB;

  protected override onActivity({ input }: Activity): void {
    const fallenDb = this.peakDb - FALL_DB_PER_UPDATE;
    const peakDb = Math.max(toDb(Math.max(...input.peaks)), fallenDb, FLOOR_DB);
    this.peakDb = Math.round(2 * Math.min(peakDb, 0)) / 2;
  }

  protected renderBody(): TemplateResult {
    const { input, drive, tone } = this.values;
    const large = { size: 'large' } as const;
    const small = { size: 'small' } as const;
    return html`
      <div class="row pictures">
        <ob-plot
          class="picture"
          label="The clipping stage's output level against the input level"
          .xAxis=${inputAxis}
          .yAxis=${outputAxis}
          .curves=${guard([input, drive, this.peakDb], () => this.clippingCurves())}
        ></ob-plot>
        <ob-plot
          class="picture response"
          label="Gain against frequency, for quiet signals and of the tone stage alone"
          .yAxis=${gainAxis}
          .curves=${guard([drive, tone], () => this.responseCurves())}
        ></ob-plot>
      </div>
      <div class="row">
        ${this.group('In', this.control('input', small))}
        <div class="pedal">
          ${this.group('Pedal', this.control('drive', large), this.control('tone', large), this.control('level', large))}
        </div>
        ${this.group('Out', this.control('mix', small), this.control('oversampling'))}
      </div>
    `;
  }

  private clippingCurves(): Curve[] {
    const { input } = this.values;
    const ask = this.kernelAt();
    const outputDb = (db: number): number => toDb(ask('clipping', 10 ** ((db + input) / 20)));
    const steps = 2 * (this.peakDb - FLOOR_DB);
    const reached = Array.from({ length: steps > 0 ? steps + 1 : 0 }, (_, step): Point => {
      const db = FLOOR_DB + step / 2;
      return [db, outputDb(db)];
    });
    return [
      { data: (db) => db, look: 'dashed', color: 'var(--muted)', name: 'Clean' },
      { data: reached, look: 'area' },
      { data: outputDb, name: 'Clipping' },
    ];
  }

  private responseCurves(): Curve[] {
    const ask = this.kernelAt();
    return [
      { data: (hz) => toDb(ask('toneGain', hz)), look: 'dashed', name: 'Tone' },
      { data: (hz) => toDb(ask('quietGain', hz)), fillTo: 0, name: 'Drive and tone' },
    ];
  }
}
