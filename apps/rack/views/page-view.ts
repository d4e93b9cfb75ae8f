import { html, nothing, type TemplateResult } from 'lit';
import '../../../gui/controls/meter.ts';
import { decibelAxis } from '../../../gui/plot/axis.ts';
import '../../../gui/plot/plot.ts';
import { SPECTRUM_FLOOR_DB } from '../../../gui/signal/spectrum.ts';
import { shortName } from '../catalogue.ts';
import type { Page } from '../page.ts';
import { catalogueView } from './catalogue-view.ts';
import { chainView } from './chain-view.ts';
import { dialogView } from './dialog-view.ts';
import { layoutFor } from './layout.ts';
import { exportView, settingsView } from './save-view.ts';
import { sourceView } from './source-view.ts';
import { transportView } from './transport-view.ts';

const SPECTRUM_AXIS = decibelAxis(SPECTRUM_FLOOR_DB, 0, 20);

export function pageView(page: Page): TemplateResult {
  const { catalogue, solo } = page.session.pageContext;
  const chain = page.session.units.map(({ settings }) => settings);
  const { chainWidthPx, hasSideColumn } = layoutFor(chain, innerWidth);
  const catalogueCard = (): TemplateResult =>
    html`<section class="card" aria-labelledby="catalogue-title">${catalogueView(page)}</section>`;
  return html`<div
    class="layout ${hasSideColumn ? 'two-columns' : 'one-column'}"
    style="--chain-width: ${chainWidthPx}px"
  >
    <header>
      <div>
        <h1>${solo?.name ?? 'Outboard rack'}</h1>
        <p>
          ${solo?.description ?? 'Press Play, then add effects. Your audio never leaves this page.'}
        </p>
      </div>
      <nav aria-label="Pages">
        <a href=${catalogue.urlOf('index.html')} aria-current=${solo ? nothing : 'page'}>Rack</a>
        ${catalogue.entries.map(
          (entry) =>
            html`<a
              href=${catalogue.urlOf(entry.path.replace(/\.js$/, '.html'))}
              aria-current=${entry === solo ? 'page' : nothing}
              >${shortName(entry)}</a
            >`,
        )}
      </nav>
    </header>
    <main>
      <div class="column">
        ${transportView(page, !solo && !hasSideColumn)} ${sourceView(page)} ${chainView(page)}
      </div>
      <div class="column tools">
        ${!solo && hasSideColumn && page.dialog?.kind !== 'catalogue' ? catalogueCard() : nothing}
        <section class="card" aria-labelledby="signal-title">
          <h2 id="signal-title">Signal</h2>
          <ob-plot id="spectra" label="Input and output spectrum" .yAxis=${SPECTRUM_AXIS}></ob-plot>
          <div class="bar">
            <ob-meter id="input-level" class="grow" label="Input"></ob-meter>
            <ob-meter id="output-level" class="grow" label="Output"></ob-meter>
          </div>
        </section>
        ${exportView(page)} ${settingsView(page)}
      </div>
      ${dialogView(page)}
    </main>
  </div>`;
}
