/**
 * Registers an element unless another plugin on the page already has. The build puts its hash into
 * every `ob-` tag, so an element with the same tag has the same code.
 */
export function defineElement(tag: string, element: CustomElementConstructor): void {
  if (!customElements.get(tag)) customElements.define(tag, element);
}
