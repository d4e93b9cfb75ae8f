import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import '../../gui/plot/decay-plot.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import type { parameters } from './parameters.ts';
import { plateDecay } from './picture.ts';

export class PlatePanel extends EffectPanel<typeof parameters> {
  protected renderBody(): TemplateResult {
    // A frozen tank takes nothing in, and keeps its lengths and all that it holds.
    const dimmed = this.values.freeze === 1;
    const decay = guard([this.values], () => plateDecay(this.kernelAt(), this.sampleRateHz));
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
}
