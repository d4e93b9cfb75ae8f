import { css, type CSSResult } from 'lit';

export const pageStyles: CSSResult = css`
  :root {
    --accent: #8fb8ff;
    background: #0d0f12;
    font-size: 13px;
    /* Keeps whatever takes the focus clear of the transport and the notice. */
    scroll-padding-block: 160px 128px;
  }
  body {
    margin: 0;
  }
  #page {
    min-height: 100vh;
    padding: 16px 12px 96px;
  }
  #page.dropping {
    outline: 2px dashed var(--accent);
    outline-offset: -6px;
  }
  h1,
  h2,
  p {
    margin: 0;
    overflow-wrap: anywhere;
  }
  h1 {
    font-size: 22px;
  }
  h2 {
    margin-right: 4px;
    font-size: 13px;
  }
  header {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 8px 24px;
    margin-bottom: 16px;
  }
  header div {
    flex: 1 1 340px;
  }
  header p,
  .hint,
  #time,
  label {
    color: var(--muted);
  }
  .hint {
    font-size: 12px;
  }
  nav {
    display: flex;
    flex-wrap: wrap;
  }
  nav a {
    padding: 7px 8px;
    border-radius: 5px;
    color: var(--muted);
    text-decoration: none;
  }
  nav a:hover,
  nav a[aria-current] {
    background: var(--raised);
    color: var(--text);
  }
  .layout {
    max-width: var(--chain-width);
    margin: auto;
  }
  main {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-items: start;
    gap: 16px;
  }
  .two-columns {
    max-width: calc(var(--chain-width) + 416px);
  }
  .two-columns main {
    grid-template-columns: minmax(0, var(--chain-width)) minmax(320px, 1fr);
  }
  /* The tools stay in reach beside a long chain. */
  @media (min-height: 800px) {
    .two-columns .tools {
      position: sticky;
      top: 12px;
      gap: 12px;
    }
  }
  .column,
  .card {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  .column {
    gap: 16px;
  }
  .one-column .tools {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(min(340px, 100%), 1fr));
  }
  .card {
    padding: 12px;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--face);
  }
  .bar {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    gap: 6px;
  }
  .end {
    justify-content: end;
  }
  .grow {
    flex: 1;
    min-width: 0;
  }
  .bar :is(button, select),
  .card input:not([type='checkbox']) {
    min-height: 30px;
  }
  .card input {
    padding: 0 8px;
    border: 1px solid var(--line);
    border-radius: 5px;
    background: var(--well);
  }
  .card input::placeholder {
    color: var(--muted);
  }
  .card input[type='number'] {
    width: 66px;
  }
  .bar button[aria-pressed='true'] {
    border-color: var(--accent);
    color: var(--accent);
  }
  button.primary {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--well);
    font-weight: 600;
  }
  progress {
    accent-color: var(--accent);
  }
  .warning {
    padding: 10px;
    border: 1px solid var(--warning);
    border-radius: 6px;
    color: var(--warning);
  }
  .file-name {
    color: var(--text);
  }
  .timeline {
    position: relative;
    container-type: inline-size;
    border-radius: 6px;
    background: var(--well);
  }
  /* The playhead has a layer of its own, so that moving it needs no layout or painting. */
  .playhead {
    position: absolute;
    inset: 0 auto 0 0;
    border-left: 1px solid var(--text);
    pointer-events: none;
    will-change: translate;
  }
  .waveform {
    cursor: pointer;
    touch-action: pan-y pinch-zoom;
  }
  .waveform svg {
    position: relative;
    display: block;
    width: 100%;
    height: 60px;
    fill: #56719f;
  }
  .passage {
    position: absolute;
    inset-block: 0;
    min-width: 2px;
    background: color-mix(in srgb, var(--accent) 22%, transparent);
  }
  #spectra {
    height: 120px;
  }
  .tiles {
    display: grid;
    grid-template-columns: repeat(3, minmax(0, 1fr));
    gap: 8px;
  }
  .tiles button {
    padding: 3px;
  }
  .tiles img {
    display: block;
    width: 100%;
    aspect-ratio: 360 / 230;
  }
  dialog.card {
    width: 460px;
    color: inherit;
    overflow-wrap: anywhere;
  }
  dialog:not([open]) {
    display: none;
  }
  dialog > * {
    flex: none;
  }
  /* On a phone a dialog rises from the bottom, where a thumb can reach it. */
  @media (max-width: 639px) {
    dialog.card {
      width: 100%;
      max-width: none;
      margin-bottom: 0;
      border-radius: 10px 10px 0 0;
    }
    dialog .bar :is(button, select) {
      min-height: 40px;
    }
  }
  .recent {
    display: grid;
    gap: 2px;
    padding-block: 8px;
    text-align: left;
  }
  dialog::backdrop {
    background: #000a;
  }
`;
