import { type CSSResultGroup, html, type TemplateResult } from 'lit';
import { guard } from 'lit/directives/guard.js';
import '../../gui/plot/decay-plot.ts';
import { EffectPanel } from '../../wam/panel/effect-panel.ts';
import { roomDecay } from './decay.ts';
import type { parameters } from './parameters.ts';
import { planStyles, roomPlan } from './plan.ts';

export class RoomPanel extends EffectPanel<typeof parameters> {
  static override styles: CSSResultGroup = [EffectPanel.styles, planStyles];

  protected renderBody(): TemplateResult {
    const { values } = this;
    // A frozen network takes nothing in, and keeps its lengths and all that it holds.
    const dimmed = values.freeze === 1;
    const decay = guard([values], () => roomDecay(this.kernelAt(), values));
    return html`
      <div class="row top above-two-rows">
        <ob-decay-plot class="picture" .decay=${decay}></ob-decay-plot>
        ${guard([values], () => roomPlan(this.kernelAt(), values.size))}
        ${this.group('Tail', this.control('decayTime', { caption: 'Decay', size: 'large', dimmed }))}
      </div>
      ${this.pages(this.firstPage(dimmed), () => this.morePage(dimmed))}
    `;
  }

  private firstPage(dimmed: boolean): TemplateResult {
    return html`
      <div class="row">
        ${this.group(
          'Space',
          this.control('reflectionsDelay', { caption: 'Predelay', dimmed }),
          this.control('size', { dimmed }),
          this.control('freeze'),
        )}
        ${this.group(
          'Tone',
          this.control('bassRatio', { dimmed }),
          this.control('decayHFRatio', { caption: 'HF ratio', dimmed }),
        )}
      </div>
      <div class="row">
        ${this.group(
          'Input',
          this.control('lowCut', { dimmed }),
          this.control('roomHF', { dimmed }),
        )}
        ${this.group('Output', this.control('duck'), this.control('width'), this.control('mix'))}
      </div>
    `;
  }

  private morePage(dimmed: boolean): TemplateResult {
    const { bassRatio, duck } = this.values;
    return html`
      <div class="row">
        ${this.group('Reflections', this.control('reflections', { caption: 'Level', dimmed }))}
        ${this.group(
          'Late reverb',
          this.control('reverbDelay', { caption: 'Delay', dimmed }),
          this.control('reverb', { caption: 'Level' }),
          this.control('diffusion'),
          this.control('density', { dimmed }),
        )}
      </div>
      <div class="row">
        ${this.group('Input', this.control('crossfeed', { dimmed }))}
        ${this.group(
          'Crossovers',
          this.control('bassFrequency', { caption: 'Bass', dimmed: dimmed || bassRatio === 1 }),
          this.control('hfReference', { caption: 'HF', dimmed }),
        )}
        ${this.group(
          'Output',
          this.control('duckRelease', { dimmed: duck === 0 }),
          this.control('room'),
        )}
      </div>
    `;
  }
}
