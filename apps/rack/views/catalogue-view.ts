import { html, type TemplateResult } from 'lit';
import type { CatalogueEntry } from '../catalogue.ts';
import type { Page } from '../page.ts';

export const shortName = ({ name }: CatalogueEntry): string => name.replace(/^Outboard /, '');

export function catalogueView(page: Page): TemplateResult {
  const { catalogue } = page.session.pageContext;
  const add = (plugin: string): Promise<void> =>
    page.attempt('Loading the plugin…', async () => {
      const { name } = await page.session.add({
        plugin,
        state: catalogue.find(plugin)?.openingState,
      });
      return `Added ${name} at the end of the chain.`;
    });
  const addByUrl = (event: SubmitEvent): void => {
    event.preventDefault();
    void add(String(new FormData(event.target as HTMLFormElement).get('url')).trim());
  };
  const openChain = ({ target }: Event): void => {
    const menu = target as HTMLSelectElement;
    const chain = catalogue.chains[menu.selectedIndex - 1];
    menu.selectedIndex = 0;
    void page.attempt('Opening the chain…', () => page.edits.open(chain, `“${chain.name}”`));
  };
  return html`<section class="card" aria-labelledby="catalogue-title">
    <div class="bar">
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
            @click=${() => add(entry.identifier)}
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
    </form>
  </section>`;
}
