import { html, type TemplateResult } from 'lit';

/** A press of the button that lasts this long is a hold, and its release ends the solo. */
const HOLD_MS = 400;

/**
 * Whether only the selected band is heard. A click on the button latches, which leaves the mouse free
 * to sweep the band. Holding the button, or the S key, solos until the release.
 */
export class Solo {
  isOn = false;
  /** The code of the key that is holding the solo, if one is. */
  private heldKey = '';
  private press: { readonly atMs: number; readonly wasOn: boolean } | undefined;

  constructor(private readonly onChange: () => void) {}

  readonly end = (): void => this.set(false);
  readonly toggle = (): void => this.set(!this.isOn);

  /** Call it on `keydown` in the graph. */
  readonly onKeyDown = (event: KeyboardEvent): void => {
    const { key, ctrlKey, metaKey, altKey } = event;
    if (key === 'Escape' && this.isOn) this.end();
    else if (key.toLowerCase() !== 's' || ctrlKey || metaKey || altKey) return;
    else if (!this.isOn) {
      this.set(true);
      this.heldKey = event.code;
    }
    event.preventDefault();
  };

  /** Call it on `keyup` in the graph. Other keys may move the band while S is held. */
  readonly onKeyUp = ({ code, key }: KeyboardEvent): void => {
    // While Meta is down, macOS reports no other key's release.
    if (code === this.heldKey || key === 'Meta') this.releaseKey();
  };

  /** Call it when the focus leaves the graph, since the key's release will then go elsewhere. */
  readonly releaseKey = (): void => {
    if (this.heldKey) this.end();
  };

  renderButton(bandNumber: number): TemplateResult {
    const abandonPress = (): void => {
      if (this.press) this.end();
    };
    return html`<button
      class="solo"
      data-tip="Plays only this band, so that you can sweep it. Click to keep it on, or hold S."
      aria-label="Solo band ${bandNumber}"
      aria-pressed=${this.isOn}
      @pointerdown=${({ button, timeStamp }: PointerEvent) => {
        if (button !== 0) return;
        const wasOn = this.isOn;
        this.set(true);
        this.press = { atMs: timeStamp, wasOn };
      }}
      @pointerup=${({ timeStamp }: PointerEvent) => {
        const { press } = this;
        this.press = undefined;
        if (press && (press.wasOn || timeStamp - press.atMs >= HOLD_MS)) this.end();
      }}
      @pointercancel=${abandonPress}
      @pointerleave=${abandonPress}
      @click=${({ detail }: MouseEvent) => {
        // A click from the keyboard or a screen reader comes with no press.
        if (detail === 0) this.toggle();
      }}
      @keydown=${this.onKeyDown}
      @keyup=${this.onKeyUp}
      @blur=${this.releaseKey}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      Solo
    </button>`;
  }

  private set(isOn: boolean): void {
    if (isOn === this.isOn) return;
    this.isOn = isOn;
    this.heldKey = '';
    this.press = undefined;
    // A solo ends when the user turns to another window, where it would be forgotten.
    window[isOn ? 'addEventListener' : 'removeEventListener']('blur', this.end);
    this.onChange();
  }
}
