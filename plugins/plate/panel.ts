import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import type { Decay } from '../../gui/plot/decay-plot.ts';
import type { SceneContent } from '../../gui/plot/scene.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { ReverbPanel } from '../../wam/reverb/reverb-panel.ts';
import { plateDecay } from './impulse-outline.ts';
import type { parameters } from './parameters.ts';
import { plateScene } from './scene.ts';

const plateStyles = css`
  .reverb {
    --decay-cap: #a9cdf2;
    --areas: 'hero graphs' 'hero pages';
    --columns: minmax(0, 8fr) minmax(366px, 9fr);
  }
  .large .reverb {
    --areas: 'scene scene graphs' 'knobs pages pages';
    --columns: 340px 200px minmax(0, 1fr);
  }
  .large .hero {
    display: contents;
  }
  .large .scene {
    grid-area: scene;
  }
  .large .hero-knobs {
    grid-area: knobs;
    align-self: center;
  }
`;

export class PlatePanel extends ReverbPanel<typeof parameters> {
  static override styles: CSSResultGroup = [ReverbPanel.styles, plateStyles];

  protected readonly decayId = 'decay';
  protected readonly decayQuery = 'tailSeconds';

  protected sceneContent(): SceneContent {
    return plateScene(this.values);
  }

  protected impulseOutline(ask: KernelQuery): Decay {
    return plateDecay(ask, this.values, this.sampleRateHz);
  }

  protected tips(): { scene: string } {
    return {
      scene:
        'The sheet grows with Size, its ripples reach further with Decay, and the pickups move apart with Width.',
    };
  }

  protected firstPage(): TemplateResult {
    return html`
      ${this.group('Tail', this.knob('bassRatio'), this.knob('damping'), this.knob('width', { dimmed: false }), this.control('freeze'))}
      ${this.group('Clarity', this.knob('predelay'), this.knob('onset'), this.knob('lowCut'), this.knob('duck', { dimmed: false }))}
    `;
  }

  protected morePage(): TemplateResult {
    const { isFrozen } = this;
    const hasPlainBass = this.derive(({ bassRatio }) => bassRatio === 1);
    const isUnmodulated = this.derive(({ modDepth }) => modDepth === 0);
    const isUnducked = this.derive(({ duck }) => duck === 0);
    return html`
      ${this.group(
        'Input',
        this.knob('stereoInput', { caption: 'Stereo' }),
        this.knob('bandwidth'),
        this.knob('inputDiffusion1', { caption: 'Diffusion 1' }),
        this.knob('inputDiffusion2', { caption: 'Diffusion 2' }),
      )}
      <div class="row">
        ${this.group(
          'Tank',
          this.knob('decayDiffusion', { caption: 'Diffusion', dimmed: false }),
          this.knob('bassFrequency', { caption: 'Crossover', dimmed: isFrozen || hasPlainBass }),
        )}
        ${this.group('Modulation', this.knob('modRate', { caption: 'Rate', dimmed: isFrozen || isUnmodulated }), this.knob('modDepth', { caption: 'Depth' }))}
        ${this.group('Duck', this.knob('duckRelease', { caption: 'Release', dimmed: isUnducked }))}
      </div>
    `;
  }
}
