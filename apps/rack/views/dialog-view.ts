import { html, nothing, type TemplateResult } from 'lit';
import { keyed } from 'lit/directives/keyed.js';
import { ref } from 'lit/directives/ref.js';
import type { Page, PageDialog } from '../page.ts';
import { BUILT_IN } from '../sources/source.ts';
import type { RecentWork } from '../storage/recent-work.ts';
import { catalogueView } from './catalogue-view.ts';

const DATE_FORMAT = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'short' });

const CLOSE_BUTTON = html`<form method="dialog" class="bar end"><button>Close</button></form>`;

export function dialogView(page: Page): unknown {
  const { dialog } = page;
  if (!dialog) return nothing;
  const onClose = ({ target }: Event): void => {
    if (page.dialog === dialog) page.showDialog(undefined);
    if (dialog.kind === 'trust')
      dialog.answer((target as HTMLDialogElement).returnValue === 'load');
  };
  return keyed(
    dialog,
    html`<dialog
      class="card"
      aria-labelledby="${dialog.kind}-title"
      ${ref(showAsModal)}
      @close=${onClose}
      @click=${dialog.kind === 'trust' ? nothing : closeOnBackdrop}
    >
      ${contentsOf(page, dialog)}
    </dialog>`,
  );
}

function showAsModal(dialog: Element | undefined): void {
  // The element is not in the document until the render has finished.
  queueMicrotask(() => (dialog as HTMLDialogElement | undefined)?.showModal());
}

function closeOnBackdrop({ target, clientX, clientY }: MouseEvent): void {
  if (!(target instanceof HTMLDialogElement)) return;
  const { left, right, top, bottom } = target.getBoundingClientRect();
  if (clientX < left || clientX > right || clientY < top || clientY > bottom) target.close();
}

function contentsOf(page: Page, dialog: PageDialog): TemplateResult {
  switch (dialog.kind) {
    case 'catalogue':
      return html`${catalogueView(page)} ${CLOSE_BUTTON}`;
    case 'recent':
      return html`<h2 id="recent-title">Recent work</h2>
        ${dialog.work.map((work) => recentWorkView(page, work))}
        <p class="hint">
          ${dialog.work.length > 0 ? 'This is the work of your other tabs, open or closed.' : 'No other tab has stored any work for this page.'}
          A browser may clear its storage, so save what matters to a file.
        </p>
        ${CLOSE_BUTTON}`;
    case 'trust':
      return trustView(dialog.urls);
  }
}

function recentWorkView(page: Page, work: RecentWork): TemplateResult {
  const { catalogue } = page.session.pageContext;
  const { settings, file, savedAtMs } = work;
  const names = settings.chain.map(({ plugin }) => catalogue.nameOf(plugin)).join(', ');
  const laneCount = settings.chain.flatMap(({ lanes = [] }) => lanes).length;
  const details = [
    DATE_FORMAT.format(savedAtMs),
    file?.name ?? BUILT_IN.get(settings.source ?? '')?.label,
    laneCount > 0 && `${laneCount} ${laneCount === 1 ? 'lane' : 'lanes'}`,
  ];
  const open = ({ target }: Event): void => {
    (target as Element).closest('dialog')?.close();
    page.openRecentWork(work);
  };
  return html`<button class="recent" @click=${open}>
    <b>${names || 'An empty chain'}</b>
    <span class="hint">${details.filter(Boolean).join(' · ')}</span>
  </button>`;
}

function trustView(urls: readonly string[]): TemplateResult {
  return html`<h2 id="trust-title">Load plugins from elsewhere?</h2>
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
    </form>`;
}
