/**
 * Runs a render without dropping the keyboard's focus. An element loses the focus when it is moved in the
 * DOM, so it gets it back. If it was removed, the focus goes to the chain.
 */
export function keepingFocus(render: () => void): void {
  let focused = document.activeElement;
  while (focused?.shadowRoot?.activeElement) focused = focused.shadowRoot.activeElement;
  render();
  if (focused === document.body || document.activeElement !== document.body) return;
  const heir = focused?.isConnected ? focused : document.getElementById('chain');
  (heir as HTMLElement | null)?.focus({ preventScroll: true });
}
