export interface NoticeAction {
  readonly label: string;
  take(): void;
}

export interface Notice {
  readonly kind: 'busy' | 'done' | 'error';
  readonly text: string;
  /** A button beside the text. */
  readonly offer?: NoticeAction;
}

/** What an action has to say when it ends. Text alone is good news. */
export type ActionResult = Notice | string | undefined | void;
