import { html, nothing, type TemplateResult } from 'lit';
import { ref } from 'lit/directives/ref.js';
import '../../../gui/controls/meter.ts';
import { decibelAxis } from '../../../gui/plot/axis.ts';
import '../../../gui/plot/plot.ts';
import { SPECTRUM_FLOOR_DB } from '../../../gui/signal/spectrum.ts';
import type { Page, TrustQuestion } from '../page.ts';
import { catalogueView, shortName } from './catalogue-view.ts';
import { chainView } from './chain-view.ts';
import { exportView, settingsView } from './save-view.ts';
import { sourceView } from './source-view.ts';
import { transportView } from './transport-view.ts';

const SPECTRUM_AXIS = decibelAxis(SPECTRUM_FLOOR_DB, 0, 20);

export function pageView(page: Page): TemplateResult {
  const { catalogue, solo } = page.session.pageContext;
  return html`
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
      <div class="column">${transportView(page)} ${sourceView(page)} ${chainView(page)}</div>
      <div class="column">
        ${solo ? nothing : catalogueView(page)}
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
      ${page.question ? questionView(page.question) : nothing}
    </main>
  `;
}

function showAsModal(dialog: Element | undefined): void {
  // It is not in the document until the render has finished.
  queueMicrotask(() => (dialog as HTMLDialogElement | undefined)?.showModal());
}

function questionView({ urls, answer }: TrustQuestion): TemplateResult {
  return html`<dialog
    class="card"
    aria-labelledby="question-title"
    ${ref(showAsModal)}
    @close=${({ target }: Event) => answer((target as HTMLDialogElement).returnValue === 'load')}
  >
    <h2 id="question-title">Load plugins from elsewhere?</h2>
    <p>
      These settings use plugins from other addresses. A plugin is a program: it can read this page
      and your audio.
    </p>
    <ul>
      ${urls.map((url) => html`<li>${new URL(url).href}</li>`)}
    </ul>
    <form method="dialog" class="bar">
      <button value="skip" autofocus>Open without them</button>
      <button value="load">Load them</button>
    </form>
  </dialog>`;
}
