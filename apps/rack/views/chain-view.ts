import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { PluginUnit } from '../audio/plugin-unit.ts';
import { hasPanelSizes, isCompactChain, panelSizeOf } from '../document/panel-size.ts';
import type { Page } from '../page.ts';
import { addLaneView, laneView } from './lane-view.ts';

export function chainView(page: Page): TemplateResult {
  const { units, pageContext } = page.session;
  const isEmpty = page.isOpen && units.length === 0;
  return html`<div id="chain" tabindex="-1">
    ${pageContext.solo ? nothing : chainBar(page)}
    ${repeat(
      units,
      (unit) => unit,
      (unit, index) => unitView(page, unit, index),
    )}
    ${isEmpty ? html`<p class="card hint">The chain is empty, so you hear the source as it is.</p>` : nothing}
  </div>`;
}

function chainBar(page: Page): TemplateResult | typeof nothing {
  const { units, document } = page.session;
  if (!units.some(({ settings }) => hasPanelSizes(settings))) return nothing;
  const isCompact = isCompactChain(document);
  const resize = (): Promise<void> =>
    page.reportFailure(page.edits.resizePanels(isCompact ? 'normal' : 'compact'));
  return html`<div class="bar chain-bar">
    <p class="hint grow">${['In', ...units.map(({ name }) => name), 'Out'].join(' → ')}</p>
    <button aria-pressed=${isCompact} @click=${resize}>Compact panels</button>
  </div>`;
}

function unitView(page: Page, unit: PluginUnit, index: number): TemplateResult {
  const { solo } = page.session.pageContext;
  const size = panelSizeOf(unit.settings);
  return html`<section class="unit ${size}" aria-label="${index + 1}. ${unit.name}" tabindex="-1">
    ${solo ? nothing : unitBar(page, unit, index, size === 'compact')}
    ${unit.hasCrashed ? html`<p class="warning" role="alert">${unit.name} has crashed, and passes no sound. Remove it and undo that to start it again.</p>` : nothing}
    <div class="panel ${unit.foreign ? 'foreign' : ''}" tabindex=${unit.foreign ? 0 : nothing}>
      ${unit.panel ?? html`<p class="hint">This plugin has no panel. Lanes can still move its parameters.</p>`}
    </div>
    ${repeat(
      unit.lanes.filter(({ parameter }) => unit.parameters.has(parameter)),
      ({ parameter }) => parameter,
      (lane) => laneView(page, unit, lane),
    )}
    <div class="bar">${addLaneView(page, unit)} ${calibrateView(page, unit)}</div>
  </section>`;
}

/** The codec's panel can measure only what is playing, while the rack has the whole file. */
function calibrateView(page: Page, unit: PluginUnit): TemplateResult | typeof nothing {
  const { source } = page.session;
  if (unit.settings.plugin !== 'outboard.codec' || source.kind !== 'file') return nothing;
  const calibrate = (): Promise<void> =>
    page.attempt(`Measuring “${source.name}”…`, () => page.edits.calibrate(unit, source));
  return html`<button @click=${calibrate}>Calibrate from the whole file</button>`;
}

function unitBar(page: Page, unit: PluginUnit, index: number, isCompact: boolean): TemplateResult {
  const { edits, session } = page;
  const moveButton = (places: number, word: string, text: string): TemplateResult => {
    const move = (): Promise<void> =>
      page.attempt(`Moving ${unit.name}…`, () => edits.move(unit, places), true);
    return html`<button
      aria-label="Move ${unit.name} ${word}"
      title="Move ${places < 0 ? 'earlier' : 'later'} in the chain"
      aria-disabled=${!session.units[index + places]}
      @click=${move}
    >
      <span class="direction">${text}</span>
    </button>`;
  };
  const remove = (): Promise<void> =>
    page.attempt(`Removing ${unit.name}…`, () => edits.remove(unit), true);
  return html`<div class="bar">
    <h2 class="grow">${index + 1}. ${unit.name}</h2>
    ${
      unit.foreign
        ? html`<button
            aria-label="Bypass ${unit.name}"
            aria-pressed=${unit.bypassed}
            @click=${() => page.reportFailure(edits.toggleBypass(unit))}
          >
            Bypass
          </button>`
        : nothing
    }
    ${moveButton(-1, 'up', isCompact ? '←' : 'Up')}
    ${moveButton(1, 'down', isCompact ? '→' : 'Down')}
    <button aria-label="Remove ${unit.name}" @click=${remove}>Remove</button>
  </div>`;
}
