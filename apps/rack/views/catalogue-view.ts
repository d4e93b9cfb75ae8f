import { html, type TemplateResult } from 'lit';
import { shortName } from '../catalogue.ts';
import { openSettings } from '../opener.ts';
import type { Page } from '../page.ts';

/** The contents of the catalogue, which is a card beside the chain, or a dialog in a narrow window. */
export function catalogueView(page: Page): TemplateResult {
  const { session } = page;
  const { catalogue } = session.pageContext;
  const add = async (plugin: string, { target }: Event): Promise<void> => {
    const dialog = (target as Element).closest('dialog');
    const count = session.units.length;
    dialog?.close();
    await page.attempt('Loading the plugin…', () => page.edits.add(plugin));
    if (dialog && session.units.length > count)
      document.querySelector('.unit:last-of-type')?.scrollIntoView();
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
    void page.attempt('Opening the chain…', () => openSettings(session, chain, `“${chain.name}”`));
  };
  return html`<div class="bar">
      <h2 id="catalogue-title" class="grow">Add an effect</h2>
      <select aria-label="Start from a chain" @change=${openChain}>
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
