import { css, type CSSResult } from 'lit';

export const codecStyles: CSSResult = css`
  /* Brushed metal. */
  .frame {
    --backdrop:
      repeating-linear-gradient(#ffffff05 0 1px, #0000 1px 3px),
      linear-gradient(#27343a, #171c21 70%);
  }

  /* The deck: the cassette over the mode's keys, the plot, and the needles. */
  .deck {
    display: grid;
    flex: 1;
    grid-template: 'transport picture needles' minmax(0, 1fr) / 252px minmax(0, 1fr) 172px;
    gap: 8px;
    min-height: 0;
  }
  .transport,
  .needles {
    display: flex;
    flex-direction: column;
    justify-content: space-between;
  }
  .transport {
    grid-area: transport;
    gap: 6px;
  }
  .needles {
    grid-area: needles;
    gap: 8px;
    padding: 2px;
  }
  .picture {
    grid-area: picture;
  }
  [data-parameter='mode'] {
    align-items: stretch;
  }
  [data-parameter='mode']::part(caption) {
    display: none;
  }
  [role='status'] {
    min-height: 14px;
    margin: -3px 4px;
    color: var(--muted);
    font-size: 11px;
    text-align: center;
  }
  [role='status'].fault {
    color: var(--warning);
  }

  /* The controls. */
  .pages,
  .step {
    display: flex;
    flex-direction: column;
    gap: 8px;
  }
  .page .row {
    flex: 1;
    min-height: 142px;
  }
  .step {
    flex: 1;
    align-self: stretch;
    justify-content: space-between;
    gap: 4px;
    padding: 0 3px 4px;
  }
  .knobs,
  .switches {
    display: flex;
    justify-content: space-evenly;
    gap: 8px 10px;
  }
  .switches {
    flex: 1;
    flex-wrap: wrap;
  }
  /* The knobs that people reach for have bright caps, as on the other panels. */
  :is([data-parameter='reference'], [data-parameter='repair'], [data-parameter='hiss']) {
    --cap: #a6acb6;
  }
  .foot {
    display: grid;
    min-height: 28px;
  }
  .foot [data-parameter] {
    flex-direction: row;
    justify-content: center;
    gap: 6px;
  }

  .compact .transport {
    flex: 1;
    padding-bottom: 2px;
  }
  .compact .cassette {
    align-self: center;
    width: 220px;
  }

  .large .deck {
    grid-template: 'transport picture' auto 'needles picture' minmax(0, 1fr) / 416px minmax(0, 1fr);
    gap: 8px 12px;
  }
  .large .pages {
    flex-direction: row;
  }
  .large .page {
    flex: auto;
  }
  .large .switches {
    flex-direction: column;
  }
  .large .needles {
    flex-direction: row;
    align-items: end;
  }
  .large .level {
    flex: 1;
  }

  @container (width < 700px) {
    .deck {
      grid-template: 'transport needles' 'picture picture' minmax(130px, 1fr) / 256fr 174fr;
    }
    .page .row {
      min-height: 0;
    }
    .step:has(.foot [data-parameter]) {
      flex-flow: row wrap;
      justify-content: space-evenly;
    }
    .foot [data-parameter] {
      flex-direction: column;
      justify-content: start;
      gap: 13px;
    }
  }
  @container (width < 400px) {
    .deck {
      grid-template: 'transport' 'needles' 'picture' minmax(130px, 1fr) / minmax(0, 1fr);
    }
    .deck .cassette {
      align-self: center;
      width: 220px;
    }
    .needles {
      flex-direction: row;
    }
    .level {
      flex: 1;
    }
  }
`;
