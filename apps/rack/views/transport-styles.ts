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
  /* One row on a phone, since it covers what scrolls under it. */
  @media (max-width: 480px) {
    #time {
      flex: 1 1 0;
      margin-left: 0;
      font-size: 12px;
      line-height: 1.2;
      white-space: normal;
    }
  }
  /* In the transport's own box, where it pushes the panels down instead of covering them. */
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
  /* With two columns it has room under the tools, and then nothing has to move. */
  @media (min-width: 1100px) {
    .notice,
    .notice.none {
      position: fixed;
      right: max(12px, 50% - 568px);
      bottom: 12px;
      width: min(400px, 100% - 760px);
      box-shadow: 0 4px 24px #000;
    }
  }
`;
