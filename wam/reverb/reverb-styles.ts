import { css, type CSSResult } from 'lit';

/** Each reverb sets `--decay-cap`, and `--areas` and `--columns`, which put its scene on one side. */
export const reverbStyles: CSSResult = css`
  .reverb {
    --measured: #ffd98a;
    position: relative;
    display: grid;
    flex: 1;
    grid-template-areas: var(--areas);
    grid-template-columns: var(--columns);
    grid-template-rows: minmax(0, 1fr) auto;
    gap: 8px;
    min-height: 0;
  }
  .hero {
    position: relative;
    display: flex;
    flex-direction: column;
    grid-area: hero;
    min-height: 0;
  }
  .scene {
    flex: 1;
  }
  .hero-knobs {
    position: relative;
    display: flex;
    align-items: end;
    justify-content: space-evenly;
    padding: 6px 0 4px;
  }
  .hero-knobs [size='huge'] {
    --cap: var(--decay-cap);
    --diameter: 112px;
  }
  .hero-knobs [size='large'] {
    --diameter: 80px;
  }
  .graphs {
    display: flex;
    flex-direction: column;
    grid-area: graphs;
    min-width: 0;
    min-height: 0;
    border-radius: 8px;
    background: var(--well);
  }
  .reverb .picture {
    flex: 1;
    min-width: 0;
    min-height: 0;
  }
  .graph-bar {
    display: flex;
    align-items: center;
    gap: 2px;
    padding: 3px 4px;
  }
  .graph-bar .group-title {
    margin: 4px 5px;
  }
  .graph-bar button {
    flex: none;
    min-height: 24px;
    padding: 0 8px;
    border-radius: 12px;
    font-size: 11px;
  }
  .graph-bar :is(.tab, .space) {
    border-color: transparent;
    background: none;
    color: var(--muted);
  }
  .graph-bar .tab[aria-pressed='true'] {
    background: #ffffff14;
    color: var(--text);
  }
  .spacer {
    flex: 1;
  }
  .graph-bar .space {
    display: flex;
    flex: 0 1 auto;
    align-items: center;
    gap: 5px;
    min-width: 24px;
    padding: 0 5px;
    overflow: hidden;
  }
  .space::before {
    content: '';
    flex: none;
    padding: 3px;
    border-radius: 50%;
    background: var(--measured);
  }
  .space span {
    overflow: hidden;
    text-overflow: ellipsis;
    white-space: nowrap;
  }
  .graph-bar .match {
    padding: 0 11px;
    border-color: color-mix(in srgb, var(--accent) 55%, transparent);
    color: var(--accent);
    font-weight: 600;
  }
  .pages {
    display: flex;
    flex-direction: column;
    grid-area: pages;
    gap: 8px;
  }
  .pages .group-title {
    margin-bottom: 2px;
  }
  .drop-hint {
    position: absolute;
    z-index: 3;
    inset: 0;
    display: grid;
    padding: 16px;
    place-items: center;
    border: 2px dashed var(--accent);
    border-radius: 8px;
    background: #101216d9;
    font-size: 16px;
    text-align: center;
    pointer-events: none;
  }
  .large .page {
    flex-direction: row;
  }
  .large .page > * {
    flex: auto;
  }
  .large .group-controls {
    gap: 0;
  }
  .large .hero-knobs [size='huge'] {
    --diameter: 124px;
  }
  @container (width < 700px) {
    .reverb {
      grid-template: 'hero' 330px 'graphs' 170px 'pages' auto / minmax(0, 1fr);
    }
  }
  @container (width < 340px) {
    .reverb {
      grid-template-rows: 260px 160px auto;
    }
    .hero-knobs [size='huge'] {
      --diameter: 88px;
    }
    .hero-knobs [size='large'] {
      --diameter: 64px;
    }
  }
  /* A compact panel has little room behind More, so it hides the scene. */
  :host([size='compact']) .normal .reverb {
    grid-template-rows: auto 150px auto;
  }
  :host([size='compact']) .normal .scene {
    display: none;
  }
  .compact .reverb {
    grid-template: 'hero' minmax(0, 1fr) / minmax(0, 1fr);
  }
`;
