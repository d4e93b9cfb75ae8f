import { html, type TemplateResult } from 'lit';

/** Strokes on a square of 16. */
const PATHS = {
  previous: 'M10 3 5 8l5 5',
  next: 'M6 3l5 5-5 5',
  undo: 'M6 2.5 2.5 6 6 9.5M3 6h7a3.5 3.5 0 0 1 0 7H7',
  redo: 'M10 2.5 13.5 6 10 9.5M13 6H6a3.5 3.5 0 0 0 0 7h3',
  menu: 'M3 4h10M3 8h10M3 12h10',
  size: 'M9.5 2.5h4v4M13.5 2.5 9.5 6.5M6.5 13.5h-4v-4M2.5 13.5l4-4',
  power: 'M8 1.8v5.7M4.7 4a5.2 5.2 0 1 0 6.6 0',
  check: 'M3 8.5 6.5 12 13 4.5',
  lock: 'M3.5 7.5h9v6h-9zM5.5 7V5a2.5 2.5 0 0 1 5 0v2',
  midi: 'M8 2a6 6 0 1 0 .01 0M5 8h.01M11 8h.01M8 5.2h.01',
  moving: 'M1 8q3.5-9 7 0t7 0',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d=${PATHS[name]} />
  </svg>`;
}
