import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import '../../gui/plot/decay-plot.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { parameters } from './parameters.ts';
import { plateDecay } from './picture.ts';

export class PlatePanel extends EffectPanel<typeof parameters> {
  protected renderBody(): TemplateResult {
    const { values } = this;
    // A frozen tank takes nothing in, and keeps its lengths and all that it holds.
    const dimmed = values.freeze === 1;
    const decay = guard([values], () => plateDecay(this.kernelAt(), values, this.sampleRateHz));
    return html`
      <div class="row top above-two-rows">
        <ob-decay-plot class="picture" .decay=${decay}></ob-decay-plot>
        ${this.group('Tail', this.control('decay', { size: 'large', dimmed }))}
      </div>
      ${this.pages(this.firstPage(dimmed), () => this.morePage(dimmed))}
    `;
  }

  private firstPage(dimmed: boolean): TemplateResult {
    return html`
      <div class="row">
        ${this.group(
          'Space',
          this.control('predelay', { dimmed }),
          this.control('size', { dimmed }),
          this.control('freeze'),
        )}
        ${this.group(
          'Tone',
          this.control('bassRatio', { dimmed }),
          this.control('damping', { dimmed }),
        )}
      </div>
      <div class="row">
        ${this.group('Input', this.control('lowCut', { dimmed }), this.control('onset', { dimmed }))}
        ${this.group('Output', this.control('duck'), this.control('width'), this.control('mix'))}
      </div>
    `;
  }

  private morePage(dimmed: boolean): TemplateResult {
    const { bassRatio, modDepth, duck } = this.values;
    return html`
      <div class="row">
        ${this.group(
          'Input',
          this.control('stereoInput', { caption: 'Stereo', dimmed }),
          this.control('bandwidth', { dimmed }),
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
          'Modulation',
          this.control('modRate', { caption: 'Rate', dimmed: dimmed || modDepth === 0 }),
          this.control('modDepth', { caption: 'Depth', dimmed }),
        )}
        ${this.group(
          'Bass',
          this.control('bassFrequency', {
            caption: 'Crossover',
            dimmed: dimmed || bassRatio === 1,
          }),
        )}
        ${this.group('Duck', this.control('duckRelease', { caption: 'Release', dimmed: duck === 0 }))}
      </div>
    `;
  }
}
