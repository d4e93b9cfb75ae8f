import { css, type CSSResult } from 'lit';

export const filterStyles: CSSResult = css`
  .display {
    position: relative;
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 6px;
  }
  .picture {
    --well: #150f14;
    --grid: #2b2129;
  }
  .modes {
    display: flex;
    flex-wrap: wrap;
    justify-content: center;
    gap: 4px 8px;
  }
  /* The buttons' own words say what they choose. */
  :is([data-parameter='response'], [data-parameter='slope'])::part(caption) {
    display: none;
  }
  .transport {
    position: absolute;
    bottom: 20px;
    left: 40px;
    margin: 0;
    color: var(--warning);
    font-size: 11px;
    pointer-events: none;
  }
  .page {
    display: contents;
  }
  .knobs {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: space-evenly;
    gap: 6px;
  }
  [data-parameter='cutoff'] {
    --cap: #f2b5c8;
  }
  .side {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    gap: 6px;
    min-width: 0;
  }
  .group {
    padding: 4px 6px 2px;
  }
  .group-title {
    margin: 2px 0 0 3px;
  }
  .group-controls {
    flex-wrap: wrap;
    place-content: space-evenly;
    align-items: center;
    gap: 0 2px;
  }
  .menus {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 4px;
    width: 100%;
    padding: 3px 0;
  }
  .menus > *,
  .menus ::part(menu) {
    width: 100%;
    min-width: 0;
  }
  @container (width >= 700px) {
    .modes {
      position: absolute;
      z-index: 1;
      top: 5px;
      left: 40px;
    }
    .desk {
      height: 168px;
    }
    .left {
      order: -1;
    }
    .normal [size='huge'] {
      --diameter: 128px;
    }
    .normal [size='large'] {
      --diameter: 76px;
    }
  }
  .large .desk {
    height: 186px;
  }
  .large .knobs {
    gap: 12px;
    padding: 0 8px;
  }
  .large [size='huge'] {
    --diameter: 146px;
  }
  .large .wide {
    flex-grow: 1.35;
  }
  @container (width < 700px) {
    .knobs {
      width: 100%;
      gap: 0;
    }
    .side {
      flex-basis: 164px;
    }
    .surface .picture {
      min-width: 0;
    }
  }
  @container (width < 300px) {
    [size='large'] {
      --diameter: 62px;
    }
    [size='huge'] {
      --diameter: 92px;
    }
  }
  .compact .picture {
    min-height: 0;
  }
  .compact [data-parameter='response']::part(menu) {
    width: 100%;
  }
`;
