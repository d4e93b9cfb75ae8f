import { html, type TemplateResult } from 'lit';
import { classMap } from 'lit/directives/class-map.js';
import type { BandEditor } from './band-editor.ts';
import { isDynamic, type NumberedBand } from './bands.ts';
import { colorOf, summaryOf } from './handles.ts';
import type { BandType } from './parameters.ts';

/** Each type's response, as a stroke in a box of 18 by 10. */
const TYPE_PATHS: Record<BandType, string> = {
  Bell: 'M1 8C7 8 6 2 9 2s2 6 8 6',
  'Low shelf': 'M1 2h3c5 0 4 6 9 6h4',
  'High shelf': 'M1 8h4c5 0 4-6 9-6h3',
  Notch: 'M1 2h3q5 0 5 7 0-7 5-7h3',
  Resonator: 'M1 8h3q5 0 5-7 0 7 5 7h3',
  'Band pass': 'M3 9Q6 2 9 2t6 7',
  'Low cut': 'M2 9Q5 2 9 2h8',
  'High cut': 'M1 2h8q4 0 7 7',
};

/** A button for each band, which selects it and shows its type. A triangle marks a dynamic band. */
export function renderBandButtons(editor: BandEditor): TemplateResult {
  const { number: selectedNumber, group } = editor.selection;
  const renderButton = (band: NumberedBand): TemplateResult =>
    html`<button
      class=${classMap({ on: band.on, grouped: group.includes(band.number), dynamic: isDynamic(band) })}
      .style="--accent: ${colorOf(band)}"
      data-menu=${band.number}
      data-tip=${summaryOf(band)}
      aria-label="Edit band ${band.number}"
      aria-pressed=${band.number === selectedNumber}
      @click=${() => editor.select(band.number)}
    >
      ${band.number}
      <svg viewBox="0 0 18 10" aria-hidden="true"><path d=${TYPE_PATHS[band.type]} /></svg>
    </button>`;
  return html`<div class="bands" role="group" aria-label="Bands">
    ${editor.bands.map(renderButton)}
  </div>`;
}
