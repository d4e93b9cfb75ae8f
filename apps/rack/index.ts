// The script of the rack, and of each plugin's page, where <body data-plugin> names the plugin.
import { render } from 'lit';
import { nativeControls, theme } from '../../gui/theme.ts';
import { Catalogue } from './catalogue.ts';
import { Autosave } from './storage/autosave.ts';
import { Page } from './page.ts';
import { messageOf } from '../formats/wording.ts';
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

/** Only where the key has no other use: on the page itself, a knob, a lane or the waveform. */
function playOnSpace(page: Page): void {
  window.addEventListener('keydown', (event) => {
    const focused = event.composedPath()[0] as Element;
    const isFree = focused.matches('body, [tabindex="-1"], [role=slider]');
    if (event.key !== ' ' || event.defaultPrevented || !isFree) return;
    event.preventDefault();
    if (!event.repeat) page.togglePlay();
  });
}

/** A panel that has the focus keeps these keys for its own steps, and a field for its text. */
function undoOnKeys(page: Page): void {
  window.addEventListener('keydown', (event) => {
    const isUndo = (event.ctrlKey || event.metaKey) && !event.shiftKey && event.key === 'z';
    if (!isUndo || (event.target as Element).closest('input, .panel')) return;
    event.preventDefault();
    page.edits.undo();
  });
}

async function start(): Promise<void> {
  if (!isSecureContext) throw new Error('Browsers run audio plugins only on https or localhost.');
  const catalogue = await Catalogue.load(new URL('..', import.meta.url));
  const solo = catalogue.find(document.body.dataset.plugin ?? '');
  const page = await Page.open(catalogue, solo, (current) => render(pageView(current), root));
  root.replaceChildren();
  const autosave = new Autosave(page);
  void page.attempt('Opening…', () => autosave.resume());
  page.followLink();
  page.autosave = autosave;
  void page.midi.connectIfAllowed();
  acceptDrops(page);
  playOnSpace(page);
  undoOnKeys(page);
  window.addEventListener('hashchange', () => page.followLink());
  setInterval(() => document.hidden || showLiveState(page.session, root), FRAME_INTERVAL_MS);
}

document.adoptedStyleSheets = [theme, nativeControls, pageStyles, transportStyles].map(
  ({ styleSheet }) => styleSheet as CSSStyleSheet,
);
start().catch((error: unknown) => {
  root.role = 'alert';
  root.textContent = `The page did not start. ${messageOf(error)}`;
});
