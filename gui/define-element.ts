/**
 * Registers an element unless another plugin on the page has already. The build puts its hash into
 * every `ob-` tag, so whoever came first registered the same code.
 */
export function defineElement(tag: string, element: CustomElementConstructor): void {
  if (!customElements.get(tag)) customElements.define(tag, element);
}
