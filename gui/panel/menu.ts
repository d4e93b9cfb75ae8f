import {
  type CSSResultGroup,
  html,
  LitElement,
  nothing,
  type PropertyValues,
  type TemplateResult,
} from 'lit';
import { property, state } from 'lit/decorators.js';
import { keyed } from 'lit/directives/keyed.js';
import { defineElement } from '../define-element.ts';
import { icon } from '../icons.ts';
import { nativeControls } from '../theme.ts';
import { menuStyles } from './menu-styles.ts';
import { placeNear } from './placement.ts';

export interface Menu {
  readonly title: string;
  /** A sentence under the title. A finger cannot hover, so this is its tooltip. */
  readonly description?: string;
  readonly items: readonly MenuItem[];
  readonly field?: MenuField;
}

export interface MenuItem {
  readonly label: string;
  /** Shown at the right, such as the present value. */
  readonly detail?: string;
  /** Makes the item a checkbox, or with `isChoice` one of a set. */
  readonly checked?: boolean;
  readonly isChoice?: boolean;
  readonly disabled?: boolean;
  /** Called once the menu has closed. */
  run?(): void;
  /** Replaces the menu, with a way back. */
  readonly submenu?: Menu;
}

interface MenuField {
  readonly text: string;
  /** Says what may be typed. */
  readonly advice: string;
  /** Returns false if the text cannot be read, which keeps the menu open. */
  accept(text: string): boolean;
}

/**
 * A pop-up menu that stays inside its parent. A submenu takes its parent's place, so that it fits a
 * compact panel and works under a finger.
 *
 * @fires menu-close - The owner should remove the menu.
 */
class PopUpMenu extends LitElement {
  static override styles: CSSResultGroup = [nativeControls, menuStyles];

  @property({ attribute: false }) menu!: Menu;
  /** The element that the menu belongs to. */
  @property({ attribute: false }) anchor!: Element;
  /** The submenus that have been opened, outermost first. */
  @state() private submenus: readonly Menu[] = [];
  @state() private isUnreadable = false;
  private anchorBox!: DOMRect;
  private listening: AbortController | undefined;

  override connectedCallback(): void {
    super.connectedCallback();
    const { signal } = (this.listening = new AbortController());
    const closeIfOutside = (event: Event): void => {
      const path = event.composedPath();
      // A button that opens a menu closes it itself.
      const isOnOpener = this.anchor.ariaHasPopup && path.includes(this.anchor);
      if (!path.includes(this) && !isOnOpener) this.close();
    };
    window.addEventListener('pointerdown', closeIfOutside, { signal, capture: true });
    this.addEventListener('keydown', this.onKey, { signal });
    // On Windows the menu key fires this event when it is released, with the focus already here.
    this.addEventListener('contextmenu', (event) => !this.field && event.preventDefault(), {
      signal,
    });
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.listening?.abort();
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has('menu')) {
      this.submenus = [];
      this.anchorBox = this.anchor.getBoundingClientRect();
    }
    if (changed.has('submenus')) this.isUnreadable = false;
  }

  protected override updated(changed: PropertyValues): void {
    if (!this.isConnected) return;
    placeNear(this, this.anchorBox, this.parentElement as HTMLElement);
    if (!changed.has('submenus')) return;
    const { field, rows } = this;
    const chosen = rows.find((row) => row.matches('[role=menuitemradio][aria-checked=true]'));
    (field ?? chosen ?? rows[this.submenus.length > 0 ? 1 : 0])?.focus({ preventScroll: true });
    field?.select();
  }

  protected override render(): unknown {
    const { title, description, field } = this.shown;
    return keyed(
      this.shown,
      html`<div class="heading">
          <b>${title}</b>${description ? html`<p>${description}</p>` : nothing}
        </div>
        <div role="menu" aria-label=${title}>
          ${this.items.map((item) => this.renderItem(item))}
        </div>
        ${field ? this.renderField(field) : nothing}`,
    );
  }

  private get shown(): Menu {
    return this.submenus.at(-1) ?? this.menu;
  }

  private get items(): readonly MenuItem[] {
    return this.submenus.length > 0 ? [BACK, ...this.shown.items] : this.shown.items;
  }

  private get rows(): HTMLElement[] {
    return [...this.renderRoot.querySelectorAll<HTMLElement>('.item')];
  }

  private get field(): HTMLInputElement | null {
    return this.renderRoot.querySelector('input');
  }

  private renderItem(item: MenuItem): TemplateResult {
    const { label, detail, checked, isChoice, disabled, submenu } = item;
    const kind = checked === undefined ? '' : isChoice ? 'radio' : 'checkbox';
    const mark = item === BACK ? icon('previous') : checked ? icon('check') : nothing;
    return html`<div
      class="item"
      role="menuitem${kind}"
      tabindex=${item === this.items[0] ? 0 : -1}
      aria-checked=${checked ?? nothing}
      aria-disabled=${disabled || nothing}
      aria-haspopup=${submenu && !submenu.field ? 'menu' : nothing}
      @click=${() => this.choose(item)}
    >
      <span class="mark">${mark}</span><span class="label">${label}</span>
      <span class="detail">${detail}</span>${submenu && !submenu.field ? icon('next') : nothing}
    </div>`;
  }

  private renderField({ text, advice }: MenuField): TemplateResult {
    return html`<div class="field">
      <input
        aria-label=${this.shown.title}
        aria-describedby="advice"
        aria-invalid=${this.isUnreadable}
        autocomplete="off"
        spellcheck="false"
        enterkeyhint="done"
        .value=${text}
      />
      ${this.isUnreadable ? html`<p id="advice" role="alert">${advice}</p>` : html`<p id="advice">${advice}</p>`}
    </div>`;
  }

  private choose(item: MenuItem | undefined): void {
    if (!item || item.disabled) return;
    if (item === BACK) this.submenus = this.submenus.slice(0, -1);
    else if (item.submenu) this.submenus = [...this.submenus, item.submenu];
    else {
      this.close();
      item.run?.();
    }
  }

  private submit(text: string): void {
    const field = this.shown.field as MenuField;
    // The text is rounded, so it must not replace the value unless it was edited.
    this.isUnreadable = text !== field.text && !field.accept(text);
    if (!this.isUnreadable) this.close();
  }

  private readonly onKey = (event: KeyboardEvent): void => {
    const { rows, field } = this;
    const { key } = event;
    const focused = event.composedPath()[0] as HTMLElement;
    const stops = field ? [...rows, field] : rows;
    const index = stops.indexOf(focused);
    const item: MenuItem | undefined = this.items[index];
    if (event.ctrlKey || event.metaKey || event.altKey || event.isComposing) return;
    // Closing the menu gives the focus back to its control, and Tab then moves on from there.
    if (key === 'Tab') return this.close();
    event.stopPropagation();
    if (key === 'Escape') this.close();
    else if (key === 'ArrowDown') stops[(index + 1) % stops.length].focus();
    else if (key === 'ArrowUp') stops.at(index - 1)?.focus();
    else if (focused === field) {
      if (key !== 'Enter') return;
      this.submit(field.value);
    } else if (key === 'Home' || key === 'End') stops.at(key === 'Home' ? 0 : -1)?.focus();
    else if (key === 'Enter' || key === ' ' || (key === 'ArrowRight' && item?.submenu))
      this.choose(item);
    else if (key === 'ArrowLeft' && this.submenus.length > 0) this.choose(BACK);
    else if (key.length === 1) this.focusByInitial(key, index);
    event.preventDefault();
  };

  private focusByInitial(initial: string, index: number): void {
    const { rows, items } = this;
    const order = [...rows.keys()].map((offset) => (index + 1 + offset) % rows.length);
    const match = order.find((i) => items[i].label[0].toLowerCase() === initial.toLowerCase());
    if (match !== undefined) rows[match].focus();
  }

  private close(): void {
    this.dispatchEvent(new Event('menu-close'));
  }
}

const BACK: MenuItem = { label: 'Back' };

defineElement('ob-menu', PopUpMenu);
