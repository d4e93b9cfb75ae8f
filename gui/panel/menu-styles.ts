import { css, type CSSResult } from 'lit';

export const menuStyles: CSSResult = css`
  :host {
    position: absolute;
    z-index: 6;
    display: block;
    width: 224px;
    max-height: calc(100% - 8px);
    overflow: hidden auto;
    overscroll-behavior: contain;
    padding: 4px;
    border: 1px solid var(--line);
    border-radius: 9px;
    background: var(--face);
    box-shadow: 0 10px 32px #000c;
    scrollbar-width: thin;
    -webkit-user-select: none;
    user-select: none;
  }
  .heading {
    margin-bottom: 4px;
    padding: 5px 8px 7px;
    border-bottom: 1px solid var(--line);
  }
  b {
    color: var(--accent);
  }
  p {
    margin: 3px 0 0;
    color: var(--muted);
    font-size: 11px;
  }
  [role='menu'] {
    outline: none;
  }
  .item {
    display: flex;
    align-items: center;
    gap: 6px;
    min-height: 26px;
    padding: 0 6px;
    border-radius: 5px;
    outline-offset: -2px;
    cursor: pointer;
  }
  @media (pointer: coarse) {
    .item {
      min-height: 36px;
    }
  }
  .item:hover,
  .item:focus-visible {
    background: #ffffff1a;
  }
  .mark {
    flex: 0 0 14px;
    color: var(--accent);
    line-height: 0;
  }
  .label {
    flex: auto;
  }
  .detail {
    color: var(--muted);
    text-align: right;
  }
  .icon {
    flex: none;
  }
  .field {
    padding: 4px 6px 6px;
  }
  input {
    width: 100%;
    height: 30px;
    padding: 0 8px;
    border: 1px solid var(--line);
    border-radius: 5px;
    background: var(--well);
  }
  input[aria-invalid='true'] {
    outline-color: var(--danger);
  }
  [role='alert'] {
    color: var(--danger);
  }
`;
