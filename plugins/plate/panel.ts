import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import '../../gui/plot/decay-plot.ts';
import type { Decay, Tail } from '../../gui/plot/decay-plot.ts';
import { plateReflections, plateTail } from '../../shared-dsp/src/responses/plate.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { parameters } from './parameters.ts';

const LOW_HZ = 250;
const HIGH_HZ = 5000;

export class PlatePanel extends EffectPanel<typeof parameters> {
  protected renderBody(): TemplateResult {
    // A frozen tank takes nothing in, and keeps its lengths and all that it holds.
    const dimmed = this.values.freeze === 1;
    const decay = guard([this.values], () => this.decay());
    return html`<div class="row top">
        <ob-decay-plot class="picture" .decay=${decay}></ob-decay-plot>
        ${this.group('Tail', this.control('decay', { size: 'large', dimmed }))}
      </div>
      <div class="row">
        ${this.group(
          'Input',
          this.control('predelay', { dimmed }),
          this.control('bandwidth', { dimmed }),
          this.control('lowCut', { dimmed }),
        )}
        ${this.group(
          'Diffusion',
          this.control('inputDiffusion1', { caption: 'Input 1', dimmed }),
          this.control('inputDiffusion2', { caption: 'Input 2', dimmed }),
          this.control('decayDiffusion', { caption: 'Tank' }),
        )}
      </div>
      <div class="row">
        ${this.group(
          'Tank',
          this.control('size', { dimmed }),
          this.control('damping', { dimmed }),
          this.control('freeze'),
        )}
        ${this.group(
          'Modulation',
          this.control('modRate', {
            caption: 'Rate',
            dimmed: dimmed || this.values.modDepth === 0,
          }),
          this.control('modDepth', { caption: 'Depth', dimmed }),
        )}
        ${this.group('Output', this.control('width'), this.control('mix'))}
      </div>`;
  }

  private decay(): Decay {
    const { values, sampleRateHz } = this;
    const tailAt = (hz: number): Tail => ({
      name: hz < 1000 ? `${hz} Hz` : `${hz / 1000} kHz`,
      ...plateTail(values, hz, sampleRateHz),
    });
    return {
      reflections: plateReflections(values),
      low: tailAt(LOW_HZ),
      high: tailAt(Math.min(HIGH_HZ, 1000 * Math.floor((0.4 * sampleRateHz) / 1000))),
    };
  }
}
