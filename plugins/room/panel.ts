import { html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import '../../gui/plot/decay-plot.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import { roomDecay } from './decay.ts';
import type { parameters } from './parameters.ts';

export class RoomPanel extends EffectPanel<typeof parameters> {
  protected renderBody(): TemplateResult {
    const dimmed = this.values.freeze === 1;
    const decay = guard([this.values], () => roomDecay(this.kernelAt()));
    return html`
      <div class="row top">
        <ob-decay-plot class="picture" .decay=${decay}></ob-decay-plot>
        ${this.group('Tail', this.control('decayTime', { caption: 'Decay', size: 'large', dimmed }))}
      </div>
      <div class="row">
        ${this.group(
          'Treble',
          this.control('roomHF', { dimmed }),
          this.control('decayHFRatio', { caption: 'HF ratio', dimmed }),
          this.control('hfReference', { caption: 'Reference', dimmed }),
        )}
        ${this.group(
          'Reflections',
          this.control('reflectionsDelay', { caption: 'Delay', dimmed }),
          this.control('reflections', { caption: 'Level', dimmed }),
        )}
      </div>
      <div class="row">
        ${this.group(
          'Late reverb',
          this.control('reverbDelay', { caption: 'Delay', dimmed }),
          this.control('reverb', { caption: 'Level' }),
          this.control('diffusion'),
          this.control('density', { dimmed }),
          this.control('freeze'),
        )}
        ${this.group('Output', this.control('room'), this.control('width'), this.control('mix'))}
      </div>
    `;
  }
}
