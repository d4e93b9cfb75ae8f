import { css, type CSSResult } from 'lit';

export const panelStyles: CSSResult = css`
  :host {
    --backdrop: linear-gradient(#1d1c1b, #151516);
    --well: #0a0b0e;
    --grid: #1b1e25;
  }
  .display {
    position: relative;
    display: flex;
    flex: 1;
    min-height: 0;
  }
  .corner {
    display: flex;
    margin: 1px 0 0 34px;
    font-size: 11px;
  }
  .corner ::part(caption) {
    display: none;
  }
  .corner select,
  .corner ::part(menu),
  .corner button {
    min-width: 24px;
    min-height: 24px;
    border-color: transparent;
    background-color: transparent;
    box-shadow: none;
    color: var(--muted);
  }
  .corner button {
    padding: 0;
  }
  .invitation {
    position: absolute;
    inset: 24% 36px auto;
    margin: 0;
    color: var(--muted);
    text-align: center;
    pointer-events: none;
  }
  .strip,
  .controls,
  .section {
    display: flex;
    gap: 8px;
  }
  .page,
  .controls {
    flex: 1;
  }
  .section {
    flex: 1 1 auto;
    align-items: center;
    justify-content: space-evenly;
    padding: 2px;
  }
  /* The selected band's controls take its colour, which ties them to its handle. */
  .band {
    flex-grow: 2;
    border-radius: 8px;
    background: color-mix(in srgb, var(--accent) 9%, transparent);
    box-shadow: inset 0 0 0 1px color-mix(in srgb, var(--accent) 22%, transparent);
  }
  .band > :not([dimmed]) {
    --cap: color-mix(in srgb, var(--accent) 62%, #8b909a);
  }
  /* As wide as the knob whose place it takes. */
  [data-parameter$='Slope'] {
    width: 62px;
  }
  /* Each knob is as wide as its longest readout needs, so that a page fits in one row. */
  .normal .section > [data-parameter] {
    --diameter: 36px;
    width: 100px;
    font-size: 11px;
  }
  .normal .section > [data-parameter$='Frequency'] {
    width: 104px;
  }
  .normal .section > [data-parameter$='Q'] {
    width: 72px;
  }
  .normal .section > [data-parameter$='Threshold'] {
    width: 112px;
  }
  .normal .switches > * {
    font-size: 11px;
  }
  .large [data-parameter$='Threshold'] {
    width: 76px;
  }
  :is(.compact, .large) .section > :not([size], div) {
    align-self: start;
    gap: 12px;
  }
  [data-parameter$='Slope']::part(menu) {
    padding-inline: 4px 16px;
    font-size: 11px;
  }
  .shared {
    padding-inline: 0;
  }
  .switches {
    display: grid;
    grid-template-columns: auto auto;
    gap: 3px;
    margin: 1px 4px 1px 1px;
  }
  .switches ::part(caption) {
    display: none;
  }
  .switches ::part(button),
  .switches ::part(menu),
  .solo {
    width: 100%;
    height: 24px;
    min-height: 0;
  }
  .solo {
    touch-action: none;
    -webkit-user-select: none;
    user-select: none;
  }
  .bands {
    display: grid;
    grid-template-columns: repeat(4, 33px);
    gap: 3px;
  }
  .bands button {
    position: relative;
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 2px;
    min-width: 0;
    min-height: 26px;
    padding: 0;
    border-color: transparent;
    background: none;
    box-shadow: none;
    color: var(--muted);
    font-size: 11px;
  }
  .bands svg {
    width: 18px;
    height: 10px;
    fill: none;
    stroke: currentColor;
    stroke-linecap: round;
    stroke-linejoin: round;
    stroke-width: 1.4;
    opacity: 0.35;
  }
  .bands .on {
    background: #ffffff0f;
    color: var(--accent);
    font-weight: 700;
  }
  .bands .on svg {
    opacity: 1;
  }
  .bands .dynamic::after {
    content: '';
    position: absolute;
    top: 3px;
    right: 2px;
    border: solid transparent;
    border-width: 0 3px 5px;
    border-bottom-color: currentColor;
  }
  .bands .on[aria-pressed='true'],
  .solo[aria-pressed='true'] {
    background: var(--accent);
    color: var(--well);
  }
  .bands .grouped,
  .bands [aria-pressed='true']:not(.on) {
    border-color: var(--text);
  }
  :is(.compact, .large) .bands button {
    flex-direction: column;
    gap: 0;
  }
  .large .shared {
    border-radius: 8px;
    background: #ffffff0a;
  }
  .large .section {
    padding-top: 4px;
  }
  .large .switches {
    gap: 6px;
  }
  .large .switches ::part(button),
  .large .switches ::part(menu),
  .large .solo {
    height: 32px;
  }
  @container (width < 700px) {
    .picture {
      min-height: 260px;
    }
    .strip {
      flex-direction: column;
    }
    .bands {
      grid-template-columns: repeat(8, 1fr);
    }
    .controls,
    .section {
      flex-wrap: wrap;
    }
  }
  @container (width < 480px) {
    .switches {
      flex-basis: 100%;
      grid-template-columns: 1fr 1fr;
      margin: 2px;
    }
  }
  /* Behind a compact panel's More, the controls start in sight below the graph. */
  @container (width < 280px) {
    .display {
      flex: none;
    }
    .picture {
      min-height: 130px;
    }
  }
  .compact .display {
    flex: 1;
  }
  .compact .picture {
    min-height: 0;
  }
  .compact .controls {
    flex: none;
    flex-wrap: nowrap;
    gap: 0;
  }
  .compact .band {
    flex-wrap: nowrap;
    gap: 0;
    padding: 0;
    background: none;
    box-shadow: none;
  }
`;
