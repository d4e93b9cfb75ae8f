import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import '../../gui/plot/decay-plot.ts';
import type { Decay } from '../../gui/plot/decay-plot.ts';
import { roomDecay } from '../../shared-dsp/src/responses/room.ts';
import { EffectPanel } from '../wam/panel/effect-panel.ts';
import { parameters } from './parameters.ts';

export class RoomPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [
    EffectPanel.styles,
    css`
      :host {
        height: 460px;
      }
    `,
  ];

  protected renderBody(): TemplateResult {
    const dimmed = this.values.freeze === 1;
    return html`
      <ob-decay-plot
        class="picture"
        .decay=${guard([this.values], () => this.decay())}
      ></ob-decay-plot>
      <div class="row">
        ${this.group(
          'Treble',
          this.control('roomHF', { dimmed }),
          this.control('hfReference', { caption: 'Reference', dimmed }),
        )}
        ${this.group(
          'Reflections',
          this.control('reflectionsDelay', { caption: 'Delay', dimmed }),
          this.control('reflections', { caption: 'Level', dimmed }),
        )}
        ${this.group(
          'Late reverb',
          this.control('reverbDelay', { caption: 'Delay', dimmed }),
          this.control('reverb', { caption: 'Level' }),
          this.control('diffusion'),
          this.control('density', { dimmed }),
        )}
      </div>
      <div class="row">
        ${this.group(
          'Decay',
          this.control('decayTime', { caption: 'Time', dimmed }),
          this.control('decayHFRatio', { caption: 'HF ratio', dimmed }),
          this.control('freeze'),
        )}
        ${this.group('Output', this.control('room'), this.control('width'), this.control('mix'))}
      </div>
    `;
  }

  private decay(): Decay {
    const { reflections, low, high, highHz } = roomDecay(this.values, this.sampleRateHz);
    const highName = parameters.hfReference.format(highHz);
    return { reflections, low: { ...low, name: 'Low' }, high: { ...high, name: highName } };
  }
}
