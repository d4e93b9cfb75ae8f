import { css, type CSSResult } from 'lit';

const screw = (position: CSSResult): CSSResult => css`radial-gradient(
  circle at ${position},
  #1a1d21 1.5px,
  #d5d9de 2px,
  #7d838b 4px,
  #0009 5px,
  #0000 6px
)`;

export const pedalStyles: CSSResult = css`
  .frame {
    --backdrop: #111a16;
  }
  /* The enclosure. The footswitch has the middle column, and two columns lie on each side of it. */
  .pedal {
    --muted: #e3f5ea;
    --track: #00000047;
    --footswitch: 84px;
    --knob: 150px;
    display: grid;
    flex: 1;
    grid-template: auto minmax(0, 1fr) auto / 1fr 1fr auto 1fr 1fr;
    gap: 4px 8px;
    min-height: 0;
    margin-bottom: 4px;
    padding: 16px 20px;
    border-radius: 18px;
    background:
      ${screw(css`13px 13px`)}, ${screw(css`right 13px top 13px`)},
      ${screw(css`left 13px bottom 13px`)}, ${screw(css`right 13px bottom 13px`)},
      radial-gradient(90% 300px at 30% -40px, #ffffff1f, #0000), linear-gradient(#147346, #0e5636);
    box-shadow:
      inset 0 2px 1px #ffffff47,
      inset 0 -4px 4px #0006,
      inset 0 0 0 1px #0004,
      0 3px 6px #000a;
  }
  .page {
    display: contents;
  }
  .knobs {
    display: flex;
    grid-area: 1 / 1 / 2 / -1;
    justify-content: space-around;
  }
  .knobs > * {
    --accent: #f4f0dc;
    --cap: #e9e4cf;
    --diameter: var(--knob);
  }
  .knobs ::part(caption) {
    font-size: clamp(12px, var(--knob) / 9, 18px);
    letter-spacing: 0.14em;
    line-height: 15px;
  }
  /* The lamp sits in a gap in the middle of the wave. */
  .wave {
    grid-area: 2 / 1 / 3 / -1;
    align-self: center;
    width: 100%;
    height: 30px;
    mask: linear-gradient(
      90deg,
      #000 calc(50% - 34px),
      #0000 calc(50% - 20px) calc(50% + 20px),
      #000 calc(50% + 34px)
    );
    fill: none;
    stroke: #f4f0dc66;
    stroke-width: 2;
  }
  .wave path {
    vector-effect: non-scaling-stroke;
  }
  [data-parameter='bypass'] {
    --accent: #f4f0dc;
    --diameter: var(--footswitch);
    grid-area: 2 / 3 / 4 / 4;
    align-self: end;
    gap: 25px;
    margin: 0 18px 3px;
  }
  .side {
    --accent: #c4f5d7;
    display: flex;
    grid-row: 3;
    align-items: center;
    justify-content: space-evenly;
    gap: 6px;
    padding: 6px 4px 4px;
    border-radius: 10px;
    background: #00000038;
    box-shadow: inset 0 1px 2px #0004;
  }
  .left {
    grid-column: 1 / 3;
  }
  .right {
    grid-column: 4 / 6;
  }
  [data-parameter='bass'] {
    width: 84px;
  }
  .graph {
    --muted: #b4bbc7;
    --well: #0a1712;
    --grid: #1b2c25;
    grid-row: 2;
    min-height: 100px;
  }
  .clipping {
    grid-column: 1 / 3;
  }
  .response {
    grid-column: 4 / 6;
  }
  .with-graphs .wave {
    display: none;
  }
  .with-graphs [data-parameter='bypass'] {
    align-self: center;
    gap: 18px;
    margin: 0 4px;
  }
  .normal .with-graphs {
    --knob: 104px;
    --footswitch: 64px;
    gap: 6px 8px;
    padding-top: 10px;
  }
  .large .pedal {
    --knob: 164px;
    --footswitch: 100px;
    gap: 10px;
    padding: 18px 22px 22px;
  }
  .large .side {
    grid-column-end: auto;
  }
  .large .extra.left {
    grid-column-start: 2;
  }
  .large .extra.right {
    grid-column-start: 5;
  }
  @container (width < 700px) {
    .surface .pedal {
      --knob: min(140px, 28cqw - 4px);
      --footswitch: 72px;
      display: flex;
      flex-wrap: wrap;
      align-content: space-between;
      justify-content: center;
      gap: 8px;
      min-height: auto;
      padding: 20px 8px;
    }
    .knobs {
      flex: 0 0 100%;
    }
    .wave {
      display: none;
    }
    .surface [data-parameter='bypass'] {
      gap: 16px;
      margin: 4px 30%;
    }
    .side,
    .graph {
      flex: 1 1 210px;
    }
    .graph {
      height: 140px;
    }
  }
  .compact .pedal {
    position: relative;
    gap: 0;
    padding: 22px 6px 15px;
  }
  .compact .wave {
    position: absolute;
    bottom: 103px;
    display: block;
    width: calc(100% - 28px);
    height: 24px;
  }
`;
