export interface NoticeAction {
  readonly label: string;
  run(): void;
}

export interface Notice {
  readonly kind: 'busy' | 'done' | 'error';
  readonly text: string;
  /** True for a notice that goes away by itself, and never moves the page to make room. */
  readonly isBrief?: boolean;
  /** A button beside the text. */
  readonly action?: NoticeAction;
}

/** What an action tells the user when it ends. A plain string reports success. */
export type ActionResult = Notice | string | undefined | void;
