import { css, html, type TemplateResult } from 'lit';
import type { KernelQuery } from '../../shared-dsp/src/inspector.ts';
import { parameters } from './parameters.ts';

/** The width of the largest room, in the drawing's 100 units. */
const LARGEST_WIDTH = 82;
/** Where a wall stands at its farthest: about the modes in a hertz at the largest size. */
const MAX_MODES_PER_HZ = 1.1;

export const planStyles = css`
  .plan {
    display: flex;
    flex: 0 0 92px;
    flex-direction: column;
    padding-bottom: 6px;
    border-radius: 6px;
    background: var(--well);
    color: var(--muted);
    font-size: 10px;
    text-align: center;
  }
  .plan svg {
    flex: 1 1 0;
    min-height: 0;
    fill: var(--accent);
  }
  .plan .held {
    color: var(--warning);
  }
  @container (width < 700px) {
    .plan {
      display: none;
    }
  }
`;

/**
 * The room from above, with a source on its left. Its area is the number of its modes, and each half
 * is as bright as what that side is fed.
 */
export function roomPlan(ask: KernelQuery, wantedSize: number): TemplateResult {
  const [modesPerHz, farShare, size] = [ask('modesPerHz'), ask('farShare'), ask('size')];
  const half = (LARGEST_WIDTH / 2) * Math.sqrt(modesPerHz / MAX_MODES_PER_HZ);
  const modes = `${modesPerHz.toFixed(2)} modes/Hz`;
  const held = size < wantedSize - 0.5 ? `Held at ${parameters.size.format(size)}` : '';
  const far = `The far side is fed ${Math.round(100 * farShare)} % of a source.`;
  return html`<div class="plan" role="img" aria-label="Room: ${modes}. ${far} ${held}">
    <svg viewBox="-50 -50 100 100">
      <g transform="scale(${half})">
        <path d="M0-1H-1V1H0Z" opacity="0.45"></path>
        <path d="M0-1H1V1H0Z" opacity=${0.45 * farShare}></path>
        <path
          d="M-1-1H1V1H-1Z"
          fill="none"
          stroke="var(--accent)"
          stroke-width=${1.5 / half}
        ></path>
      </g>
      <circle cx=${-half / 2} r="2.5" fill="var(--text)"></circle>
    </svg>
    <span class=${held && 'held'}>${held || modes}</span>
  </div>`;
}
