import { css, type CSSResult } from 'lit';

export const frameStyles: CSSResult = css`
  :host {
    position: relative;
    display: flex;
    flex-direction: column;
    border: 1px solid var(--line);
    border-radius: 10px;
    background: var(--face);
  }
  .head,
  .foot,
  .cluster {
    display: flex;
    align-items: center;
  }
  .head {
    flex-wrap: wrap;
    gap: 6px 12px;
    padding: 7px 10px;
    border-bottom: 1px solid var(--well);
    border-radius: 9px 9px 0 0;
    background: linear-gradient(#282c34, #21252b);
  }
  .title {
    flex: 1 1 0;
    min-width: 0;
    overflow: hidden;
    padding-left: 9px;
    border-left: 3px solid var(--accent);
    white-space: nowrap;
  }
  .name {
    font-size: 15px;
    font-weight: 700;
    letter-spacing: 0.04em;
  }
  .maker {
    margin-left: 6px;
    color: var(--muted);
    font-size: 9px;
    letter-spacing: 0.18em;
  }
  .tagline {
    overflow: hidden;
    color: var(--muted);
    font-size: 11px;
    text-overflow: ellipsis;
  }
  select {
    flex: 1;
    width: 168px;
    min-width: 0;
  }
  .quiet {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 2px;
    min-width: 26px;
    padding: 0 5px;
    border-color: transparent;
    background: none;
    color: var(--muted);
    white-space: nowrap;
  }
  .quiet:hover,
  .quiet[aria-expanded='true'] {
    color: var(--text);
  }
  .quiet b {
    color: var(--accent);
  }
  button[aria-checked='true'] {
    border-color: var(--warning);
    background: var(--warning);
    color: var(--well);
  }
  .body {
    display: flex;
    flex: 1;
    flex-direction: column;
    gap: 8px;
    min-height: 0;
    padding: 8px 10px 0;
  }
  .bypassed {
    filter: saturate(0.15);
  }
  .foot {
    gap: 0 10px;
    min-height: 32px;
    padding: 3px 10px 3px 13px;
  }
  .meters {
    flex: 1;
    gap: 0 10px;
  }
  ob-meter {
    flex: 0 1 190px;
  }
  .foot button {
    flex: none;
    min-height: 24px;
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
  .more {
    display: flex;
    align-items: center;
    justify-content: center;
    gap: 5px;
    width: 64px;
    padding: 0;
  }
  .more[aria-expanded='true'] {
    border-color: var(--accent);
  }
  .more i {
    width: 6px;
    height: 6px;
    border-radius: 50%;
    background: var(--accent);
  }
  @container (width < 700px) {
    .head {
      gap: 6px 4px;
    }
    .presets {
      flex: 1 0 100%;
      order: 1;
    }
    .body {
      padding: 6px 6px 0;
    }
    .foot {
      flex-wrap: wrap;
      justify-content: end;
      padding-bottom: 6px;
    }
  }
  @container (width < 480px) {
    .maker,
    .tagline {
      display: none;
    }
    .meters,
    .message.shown {
      flex-basis: 100%;
      margin-bottom: 3px;
    }
  }
`;
