import { html, nothing, type TemplateResult } from 'lit';
import { repeat } from 'lit/directives/repeat.js';
import type { PluginUnit } from '../audio/plugin-unit.ts';
import type { Page } from '../page.ts';
import { addLaneView, laneView } from './lane-view.ts';

export function chainView(page: Page): TemplateResult {
  const { units } = page.session;
  return html`<div id="chain" class="column" tabindex="-1">
    ${repeat(
      units,
      (unit) => unit,
      (unit, index) => unitView(page, unit, index),
    )}
    ${units.length === 0 ? html`<p class="card hint">The chain is empty, so you hear the source as it is.</p>` : nothing}
  </div>`;
}

function unitView(page: Page, unit: PluginUnit, index: number): TemplateResult {
  const { solo } = page.session.pageContext;
  return html`<section class="unit" aria-label="${index + 1}. ${unit.name}">
    ${solo ? nothing : unitBar(page, unit, index)}
    ${unit.hasCrashed ? html`<p class="warning" role="alert">${unit.name} has crashed, and passes no sound. Remove it and undo that to start it again.</p>` : nothing}
    <div class="panel ${unit.foreign ? 'foreign' : ''}" tabindex=${unit.foreign ? 0 : nothing}>
      ${unit.panel ?? html`<p class="hint">This plugin has no panel. Lanes can still move its parameters.</p>`}
    </div>
    ${repeat(
      unit.lanes.filter(({ parameter }) => unit.parameters.has(parameter)),
      (lane) => lane,
      (lane) => laneView(page, unit, lane),
    )}
    <div class="bar">${addLaneView(page, unit)} ${calibrateView(page, unit)}</div>
  </section>`;
}

/** The panel hears only what is playing, while the rack has the whole file. */
function calibrateView(page: Page, unit: PluginUnit): TemplateResult | typeof nothing {
  const { source } = page.session;
  if (unit.plugin !== 'outboard.codec' || source.kind !== 'file') return nothing;
  return html`<button @click=${() => page.edits.calibrate(unit, source)}>
    Calibrate from the whole file
  </button>`;
}

function unitBar(page: Page, unit: PluginUnit, index: number): TemplateResult {
  const { chain } = page.session.stage;
  const move = (to: number) => (event: Event) => {
    if (to < 0 || to >= chain.units.length) return;
    chain.move(unit, to);
    page.redraw();
    // Moving an element in the document takes the focus from it.
    (event.target as HTMLElement).focus();
  };
  const remove = (): void => {
    page.edits.remove(unit);
    document.getElementById('chain')?.focus({ preventScroll: true });
  };
  const toggleBypass = (): void => {
    unit.bypassed = !unit.bypassed;
    page.redraw();
  };
  return html`<div class="bar">
    <h2 class="grow">${index + 1}. ${unit.name}</h2>
    ${
      unit.foreign
        ? html`<button
            aria-label="Bypass ${unit.name}"
            aria-pressed=${unit.bypassed}
            @click=${toggleBypass}
          >
            Bypass
          </button>`
        : nothing
    }
    <button
      aria-label="Move ${unit.name} up"
      aria-disabled=${index === 0}
      @click=${move(index - 1)}
    >
      Up
    </button>
    <button
      aria-label="Move ${unit.name} down"
      aria-disabled=${index === chain.units.length - 1}
      @click=${move(index + 1)}
    >
      Down
    </button>
    <button aria-label="Remove ${unit.name}" @click=${remove}>Remove</button>
  </div>`;
}
