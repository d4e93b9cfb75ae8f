import {
  html,
  nothing,
  type ReactiveController,
  type ReactiveElement,
  type TemplateResult,
} from 'lit';
import { focusedIn } from '../dom-tree.ts';
import './menu.ts';
import type { Menu } from './menu.ts';
import { listenForMenuGestures } from './menu-gestures.ts';
import { Tooltip } from './tooltip.ts';

interface OpenMenu {
  readonly menu: Menu;
  readonly anchor: Element;
  /** Gets the focus back when the menu closes. */
  readonly opener: HTMLElement | undefined;
}

/** A panel's tooltip and its one open menu. */
export class PopUps implements ReactiveController {
  private readonly tooltip = new Tooltip();
  private open: OpenMenu | undefined;

  /** `focusPanel` takes the focus when a menu closes and no control had it before. */
  constructor(
    private readonly panel: ReactiveElement,
    private readonly focusPanel: () => void,
  ) {
    panel.addController(this);
  }

  /** The element whose menu is open. */
  get anchor(): Element | undefined {
    return this.open?.anchor;
  }

  /** `menuFor` is given the `data-menu` or `data-parameter` of the element that the user asks about. */
  listen(root: ShadowRoot, menuFor: (name: string) => Menu | undefined): void {
    this.tooltip.listen(root);
    listenForMenuGestures(root, {
      open: (target) => {
        const menu = menuFor((target.dataset.menu ?? target.dataset.parameter) as string);
        if (menu) this.openMenu(menu, target);
        return menu !== undefined;
      },
      close: this.closeMenu,
    });
  }

  hostDisconnected(): void {
    this.tooltip.hide();
    this.closeMenu();
  }

  openMenu(menu: Menu, anchor: Element): void {
    const opener = this.open?.opener ?? focusedIn(this.panel.renderRoot as ShadowRoot);
    this.open = { menu, anchor, opener };
    this.tooltip.hide();
    this.panel.requestUpdate();
  }

  readonly closeMenu = (): void => {
    if (!this.open) return;
    const root = this.panel.renderRoot as ShadowRoot;
    if (root.activeElement?.matches('.menu')) {
      this.open.opener?.focus({ preventScroll: true });
      if (root.activeElement?.matches('.menu')) this.focusPanel();
    }
    this.open = undefined;
    this.panel.requestUpdate();
  };

  render(): TemplateResult {
    const { open } = this;
    const menu = open
      ? html`<ob-menu
          class="menu"
          .menu=${open.menu}
          .anchor=${open.anchor}
          @menu-close=${this.closeMenu}
        ></ob-menu>`
      : nothing;
    return html`${menu}${this.tooltip.element}`;
  }
}
