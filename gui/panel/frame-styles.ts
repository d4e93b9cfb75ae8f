import { css, type CSSResult } from 'lit';

export const frameStyles: CSSResult = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    border-radius: 12px;
    background: var(
      --backdrop,
      radial-gradient(130% 100% at 50% 0, color-mix(in srgb, var(--accent) 24%, #14161b), #14161b)
    );
    box-shadow:
      inset 0 0 0 1px #ffffff14,
      inset 0 1px #ffffff14;
  }
  .head,
  .foot,
  .cluster {
    display: flex;
    align-items: center;
  }
  .head {
    flex: none;
    flex-wrap: wrap;
    gap: 0 10px;
    min-height: 48px;
    padding: 0 10px 0 16px;
    border-radius: 12px 12px 0 0;
    background: #00000052;
  }
  .title {
    display: flex;
    flex: 1 1 0;
    align-items: center;
    gap: 9px;
    min-width: 0;
    white-space: nowrap;
  }
  .name {
    color: var(--accent);
    font-size: 19px;
    font-weight: 800;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }
  .about {
    min-width: 0;
    color: var(--muted);
    font-size: 10px;
    line-height: 1.2;
  }
  .about div {
    overflow: hidden;
    text-overflow: ellipsis;
  }
  .maker {
    font-size: 8px;
    letter-spacing: 0.24em;
  }
  .stepper {
    flex: 1;
    min-width: 0;
    margin-right: 3px;
    border-radius: 14px;
    background: #00000059;
    box-shadow: inset 0 0 0 1px #ffffff12;
  }
  select,
  select:hover:enabled {
    flex: 1;
    width: 150px;
    min-width: 0;
    min-height: 28px;
    padding: 0;
    border: 0;
    background: none;
    text-align: center;
  }
  .quiet,
  .quiet:hover:enabled {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 1px;
    min-width: 26px;
    padding: 0 4px;
    border: 0;
    border-radius: 13px;
    background: none;
    color: var(--muted);
    white-space: nowrap;
  }
  .quiet:hover:not([aria-disabled='true']),
  .quiet[aria-expanded='true'] {
    background: #ffffff1a;
    color: var(--text);
  }
  .quiet b {
    color: var(--accent);
  }
  .bypass,
  .foot button {
    display: flex;
    flex: none;
    align-items: center;
    justify-content: center;
    gap: 5px;
    border-radius: 13px;
  }
  .bypass {
    padding: 0 10px 0 8px;
  }
  .bypass .icon {
    color: var(--accent);
  }
  .bypass[aria-checked='true'],
  .bypass[aria-checked='true'] .icon {
    border-color: var(--warning);
    background: var(--warning);
    color: #101216;
  }
  .view,
  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    min-height: 0;
  }
  .body {
    gap: 8px;
    padding: 8px 10px 0;
  }
  .bypassed {
    filter: saturate(0.15);
  }
  .foot {
    flex: none;
    gap: 3px 8px;
    min-height: 34px;
    padding: 4px 10px 4px 16px;
  }
  .meters {
    flex: 1;
    gap: 0 10px;
  }
  ob-meter {
    flex: 0 1 170px;
  }
  .foot button {
    min-height: 24px;
    font-size: 11px;
  }
  .message {
    font-size: 11px;
    overflow-wrap: anywhere;
  }
  .message.shown {
    flex: 1;
  }
  .message:not(.shown) {
    position: absolute;
  }
  [role='alert'] {
    color: var(--warning);
  }
  [role='progressbar'] {
    height: 3px;
    margin-top: 3px;
    border-radius: 2px;
    background: linear-gradient(90deg, var(--accent) var(--done), var(--track) 0);
  }
  .foot .more {
    width: 60px;
    padding: 0;
  }
  .more[aria-expanded='true'] {
    border-color: var(--accent);
    background: color-mix(in srgb, var(--accent) 18%, transparent);
  }
  .more i {
    width: 6px;
    height: 6px;
    border-radius: 50%;
    background: var(--accent);
  }
  @container (width >= 1060px) {
    :host([size='large']) .head {
      min-height: 52px;
    }
    :host([size='large']) select {
      width: 240px;
    }
    :host([size='large']) .body {
      padding: 10px 12px 0;
    }
    :host([size='large']) .foot {
      min-height: 36px;
    }
    :host([size='large']) ob-meter {
      flex-basis: 260px;
    }
  }
  @container (width < 700px) {
    .head {
      gap: 4px;
      padding: 6px 8px;
    }
    .title {
      padding-left: 4px;
    }
    .presets {
      flex: 1 0 100%;
      min-width: 0;
      order: 1;
    }
    .body {
      padding: 6px 6px 0;
    }
    .foot {
      flex-wrap: wrap;
      justify-content: end;
      padding: 5px 8px 5px 12px;
    }
  }
  @container (width < 480px) {
    .name {
      font-size: 16px;
    }
    .about {
      display: none;
    }
    :host(:not([brief])) .meters,
    .message.shown {
      flex-basis: 100%;
    }
  }
  @container (width < 320px) {
    :host(:not([brief])) .bypass .icon {
      display: none;
    }
    :host(:not([brief])) .bypass {
      padding: 0 7px;
    }
    :host(:not([brief])) .name {
      font-size: 14px;
    }
  }
  /* A compact panel keeps its height, so what does not fit scrolls. */
  :host([size='compact']) .view {
    overflow: hidden auto;
    scrollbar-color: var(--muted) transparent;
    scrollbar-width: thin;
  }
  :host([size='compact']) .body {
    flex: 1 0 auto;
  }
  /* A message in the footer makes the face's picture give way, as far as this height. */
  :host([brief]) .body {
    flex: 1 0 0;
    min-height: 232px;
    padding: 6px 8px 0;
  }
  :host([brief]) ob-meter {
    flex: 1;
    min-width: 0;
  }
  :host([brief]) .history,
  :host([brief]) ob-meter::part(peak) {
    display: none;
  }
`;
