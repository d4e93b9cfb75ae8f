// The script of the rack, and of each plugin's page, where <body data-plugin> names the plugin.
import { render } from 'lit';
import { nativeControls, theme } from '../../gui/theme.ts';
import { messageOf } from '../formats/wording.ts';
import { Catalogue } from './catalogue.ts';
import { playOnSpace, undoOnKeys } from './keyboard.ts';
import { Page } from './page.ts';
import { chainStyles } from './views/chain-styles.ts';
import { keepingFocus } from './views/keep-focus.ts';
import { showLiveState } from './views/live-state.ts';
import { pageView } from './views/page-view.ts';
import { pageStyles } from './views/styles.ts';
import { transportStyles } from './views/transport-styles.ts';

const FRAME_INTERVAL_MS = 33;
const root = document.getElementById('page') as HTMLElement;

function acceptDrops(page: Page): void {
  window.addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    root.classList.add('dropping');
  });
  window.addEventListener('dragleave', () => root.classList.remove('dropping'));
  window.addEventListener('drop', (event) => {
    root.classList.remove('dropping');
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    void page.openDropped([...event.dataTransfer.files]);
  });
}

async function start(): Promise<void> {
  if (!isSecureContext) throw new Error('Browsers run audio plugins only on https or localhost.');
  const catalogue = await Catalogue.load(new URL('..', import.meta.url));
  const solo = catalogue.find(document.body.dataset.plugin ?? '');
  const draw = (page: Page): void => keepingFocus(() => render(pageView(page), root));
  const page = await Page.create(catalogue, solo, draw);
  root.replaceChildren();
  page.resume();
  void page.midi.connectIfAllowed();
  acceptDrops(page);
  playOnSpace(page);
  undoOnKeys(page);
  window.addEventListener('hashchange', ({ newURL }) => page.followLink(new URL(newURL).hash));
  window.addEventListener('resize', page.redraw);
  setInterval(() => document.hidden || showLiveState(page.session, root), FRAME_INTERVAL_MS);
}

document.adoptedStyleSheets = [theme, nativeControls, pageStyles, transportStyles, chainStyles].map(
  ({ styleSheet }) => styleSheet as CSSStyleSheet,
);
start().catch((error: unknown) => {
  root.role = 'alert';
  root.textContent = `The page did not start. ${messageOf(error)}`;
});
