import { html, type TemplateResult } from 'lit';
import { shortName } from '../catalogue.ts';
import { openStartingChain } from '../opener.ts';
import type { Page } from '../page.ts';

/** The contents of the catalogue, which is a card beside the chain, or a dialog in a narrow window. */
export function catalogueView(page: Page): TemplateResult {
  const { session } = page;
  const { catalogue } = session.pageContext;
  const add = async (plugin: string, { target }: Event): Promise<void> => {
    const control = target as Element;
    const dialog = control.closest('dialog');
    const count = session.units.length;
    dialog?.close();
    await page.attempt('Loading the plugin…', () => page.edits.add(plugin), true);
    // The card is also removed when a row of compact units needs its room, and the focus must not be lost.
    if (session.units.length === count || (!dialog && control.isConnected)) return;
    const added = document.querySelector<HTMLElement>('.unit:last-of-type');
    added?.scrollIntoView({ block: 'nearest' });
    added?.focus({ preventScroll: true });
  };
  const addByUrl = (event: SubmitEvent): void => {
    event.preventDefault();
    void add(String(new FormData(event.target as HTMLFormElement).get('url')).trim(), event);
  };
  const openChain = ({ target }: Event): void => {
    const menu = target as HTMLSelectElement;
    const chain = catalogue.chains[menu.selectedIndex - 1];
    menu.selectedIndex = 0;
    menu.closest('dialog')?.close();
    void page.attempt('Opening the chain…', () => openStartingChain(session, chain));
  };
  return html`<div class="bar">
      <h2 id="catalogue-title" class="grow">Add an effect</h2>
      <select aria-label="Start from a chain" @change=${openChain} @keydown=${openListOnArrows}>
        <option disabled hidden selected>Start from a chain…</option>
        ${catalogue.chains.map(({ name }) => html`<option>${name}</option>`)}
      </select>
    </div>
    <div class="tiles">
      ${catalogue.entries.map(
        (entry) =>
          html`<button
            aria-label="Add ${shortName(entry)}"
            title=${entry.description}
            @click=${(event: Event) => add(entry.identifier, event)}
          >
            <img src=${catalogue.urlOf(entry.thumbnail)} alt="" />
          </button>`,
      )}
    </div>
    <form class="bar" @submit=${addByUrl}>
      <input
        class="grow"
        name="url"
        type="url"
        required
        aria-label="Address of another WAM"
        placeholder="Another WAM: https://…/index.js"
      />
      <button>Load</button>
    </form>`;
}

/** In a closed menu an arrow key chooses at once, and so would only ever open the first chain. */
function openListOnArrows(event: KeyboardEvent): void {
  const menu = event.target as HTMLSelectElement;
  if (!event.key.startsWith('Arrow') || !menu.showPicker) return;
  event.preventDefault();
  menu.showPicker();
}
