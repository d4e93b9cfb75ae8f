import { html, type TemplateResult } from 'lit';
import { trackDrag } from '../../gui/drag.ts';

/** Plays one band alone for as long as a button or a key is held. */
export class Solo {
  /** 0 while no band is heard alone. */
  private number = 0;
  /** The code of the key that holds it, if one does. */
  private heldKey = '';

  constructor(private readonly onChange: (number: number) => void) {}

  readonly end = (): void => this.set(0);

  /** For `keydown` on the graph: S anywhere in it, and Space or Enter on the button. */
  onKey(event: KeyboardEvent, number: number): void {
    const keys = event.target instanceof HTMLButtonElement ? ['s', ' ', 'enter'] : ['s'];
    if (event.ctrlKey || event.metaKey || event.altKey || !keys.includes(event.key.toLowerCase()))
      return;
    event.preventDefault();
    this.set(number);
    this.heldKey = event.code;
  }

  /** For `keyup` on the graph. Other keys may move the band meanwhile. */
  onKeyUp(event: KeyboardEvent): void {
    // While Meta is down, macOS reports no other key's release.
    if (!this.heldKey || (event.code !== this.heldKey && event.key !== 'Meta')) return;
    // Or the release of Space would click the button.
    event.preventDefault();
    this.end();
  }

  renderButton(number: number): TemplateResult {
    return html`<button
      class="solo"
      title="Hold, or hold S on a handle, to hear only this band"
      aria-label="Solo band ${number}"
      aria-pressed=${this.number === number}
      @pointerdown=${(down: PointerEvent) => {
        if (down.button !== 0) return;
        this.set(number);
        trackDrag(down, { move: () => {}, end: this.end });
      }}
      @click=${({ detail }: MouseEvent) => {
        // A screen reader's click cannot be held, so it switches.
        if (detail === 0) this.set(this.number ? 0 : number);
      }}
      @contextmenu=${(event: Event) => event.preventDefault()}
    >
      Solo
    </button>`;
  }

  private set(number: number): void {
    if (number === this.number) return;
    this.number = number;
    this.heldKey = '';
    window[number ? 'addEventListener' : 'removeEventListener']('blur', this.end);
    this.onChange(number);
  }
}
