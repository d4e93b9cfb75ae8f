import { css, type CSSResultGroup, html, type TemplateResult } from 'lit';
import type { Decay } from '../../gui/plot/decay-plot.ts';
import type { SceneContent } from '../../gui/plot/scene.ts';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { ReverbPanel } from '../../wam/reverb/reverb-panel.ts';
import { roomDecay } from './impulse-outline.ts';
import type { parameters } from './parameters.ts';
import { roomScene, sizeNote } from './scene.ts';

/** The hall lies behind the main knobs, which stand on its floor. */
const roomStyles = css`
  .reverb {
    --decay-cap: #c9b8f5;
    --areas: 'graphs hero' 'pages hero';
    --columns: minmax(366px, 9fr) minmax(0, 8fr);
  }
  .large .reverb {
    --columns: minmax(0, 1fr) 332px;
  }
  [data-parameter='reflections'] {
    width: 72px;
  }
  .hero {
    justify-content: end;
  }
  .scene {
    position: absolute;
    inset: 0;
    border-radius: 8px;
  }
`;

export class RoomPanel extends ReverbPanel<typeof parameters> {
  static override styles: CSSResultGroup = [ReverbPanel.styles, roomStyles];

  protected readonly decayId = 'decayTime';
  protected readonly decayQuery = 'decaySeconds';

  protected sceneContent(ask: KernelQuery): SceneContent {
    return roomScene(ask, this.values);
  }

  protected impulseOutline(ask: KernelQuery): Decay {
    return roomDecay(ask, this.values);
  }

  protected tips(): { scene: string; size: string } {
    return {
      scene: 'The hall deepens with Size, and the light comes further down it with Decay.',
      size: sizeNote(this.kernelAt(), this.values.size),
    };
  }

  protected firstPage(): TemplateResult {
    return html`
      ${this.group('Tail', this.knob('bassRatio'), this.knob('decayHFRatio', { caption: 'HF ratio' }), this.knob('width', { dimmed: false }), this.control('freeze'))}
      ${this.group('Clarity', this.knob('reflectionsDelay', { caption: 'Predelay' }), this.knob('roomHF'), this.knob('lowCut'), this.knob('duck', { dimmed: false }))}
    `;
  }

  protected morePage(): TemplateResult {
    const hasPlainBass = this.derive(({ bassRatio }) => bassRatio === 1);
    const isUnducked = this.derive(({ duck }) => duck === 0);
    return html`
      <div class="row">
        ${this.group('Levels', this.knob('reflections'), this.knob('reverb', { dimmed: false }), this.knob('room', { dimmed: false }))}
        ${this.group(
          'Crossovers',
          this.knob('bassFrequency', { caption: 'Bass', dimmed: this.isFrozen || hasPlainBass }),
          this.knob('hfReference', { caption: 'HF' }),
        )}
      </div>
      <div class="row">
        ${this.group(
          'Late reverb',
          this.knob('reverbDelay', { caption: 'Delay' }),
          this.knob('diffusion', { dimmed: false }),
          this.knob('density'),
          this.knob('crossfeed'),
        )}
        ${this.group('Duck', this.knob('duckRelease', { caption: 'Release', dimmed: isUnducked }))}
      </div>
    `;
  }
}
