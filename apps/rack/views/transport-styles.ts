import { css, type CSSResult } from 'lit';

export const transportStyles: CSSResult = css`
  .transport {
    position: sticky;
    z-index: 5;
    top: 0;
    padding: 8px 12px;
    box-shadow: 0 4px 12px #000a;
  }
  .play {
    width: 76px;
  }
  #time {
    flex: 1 0 auto;
    margin-left: 4px;
    white-space: nowrap;
  }
  .edit-buttons {
    margin-left: 8px;
  }
  /* On a phone these are a bar along the bottom, where a thumb can reach them from any part of the page. */
  @media (max-width: 639px) {
    .edit-buttons {
      position: fixed;
      inset: auto 0 0;
      margin: 0;
      padding: 6px 12px;
      border-top: 1px solid var(--line);
      background: var(--face);
    }
    .bar.edit-buttons button {
      flex: auto;
      min-height: 40px;
    }
  }
  /* The transport keeps to one row on a phone, since it covers whatever scrolls under it. */
  @media (max-width: 480px) {
    #time {
      flex: 1 1 0;
      margin-left: 0;
      font-size: 12px;
      line-height: 1.2;
      white-space: normal;
    }
  }
  /* The notice is inside the transport, where it pushes the panels down instead of covering them. */
  .notice {
    display: flex;
    flex-wrap: wrap;
    align-items: center;
    justify-content: end;
    gap: 6px;
    padding: 6px 6px 6px 10px;
    border: 1px solid var(--accent);
    border-radius: 8px;
    background: var(--raised);
  }
  .notice p {
    position: absolute;
  }
  .notice.error [role='alert'],
  .notice:not(.error) [role='status'] {
    position: static;
    flex: 1 1 200px;
  }
  .notice.error {
    border-color: var(--danger);
  }
  .notice.none {
    position: absolute;
    opacity: 0;
    pointer-events: none;
  }
  /* Undo and redo are pressed again and again, so their notice must not move the page under the pointer. */
  .notice.brief {
    position: fixed;
    right: 12px;
    bottom: 64px;
    max-width: calc(100% - 24px);
    pointer-events: none;
  }
  /* With two columns there is room under the tools, and then nothing has to move. */
  .two-columns .notice {
    position: fixed;
    right: max(12px, 50% - var(--chain-width) / 2 - 208px);
    bottom: 12px;
    width: clamp(320px, 100% - var(--chain-width) - 40px, 400px);
    box-shadow: 0 4px 24px #000;
  }
`;
