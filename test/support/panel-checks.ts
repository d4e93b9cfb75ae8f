/** Measurements of a mounted panel, for the contract's tests of sizes, menus and movement. */
import { find, findAll } from './dom.ts';

export const findVisible = (root: Element, selector: string) =>
  findAll(root, selector).filter((each) => each.checkVisibility());

export async function nextFrames(count = 2) {
  for (let frame = 0; frame < count; frame++) await new Promise(requestAnimationFrame);
}

const nameOf = (element) =>
  element.dataset.parameter ?? element.ariaLabel ?? element.textContent.trim();

/** The names of the controls that reach beyond the panel, or under its header or footer. */
export function croppedIn(panel: Element): string[] {
  const outer = panel.getBoundingClientRect();
  const view = find(find(panel, '.frame'), '.view');
  const { top, bottom } = view.getBoundingClientRect();
  const scrolls = getComputedStyle(view).overflowY === 'auto';
  const isCropped = (element: HTMLElement) => {
    const box = element.getBoundingClientRect();
    if (box.left < outer.left - 1 || box.right > outer.right + 1) return true;
    const isOnFace = element.getRootNode() === panel.shadowRoot;
    return isOnFace && !scrolls && (box.top < top - 1 || box.bottom > bottom + 1);
  };
  return findVisible(panel, '[data-parameter], button, select').filter(isCropped).map(nameOf);
}

/** The pairs of controls that cover each other. */
export function overlappingIn(panel: Element): string[] {
  const controls = findVisible(panel, '[data-parameter]');
  const boxes = controls.map((control) => control.getBoundingClientRect());
  const overlap = (a: DOMRect, b: DOMRect) =>
    Math.min(a.right, b.right) - Math.max(a.left, b.left) > 2 &&
    Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 2;
  return controls.flatMap((one, i) =>
    controls
      .filter((_, j) => j > i && overlap(boxes[i], boxes[j]))
      .map((other) => `${nameOf(one)} and ${nameOf(other)}`),
  );
}

export function isInside(element: Element, panel: Element): boolean {
  const [inner, outer] = [element, panel].map((each) => each.getBoundingClientRect());
  const fitsAcross = inner.left >= outer.left && inner.right <= outer.right;
  return fitsAcross && inner.top >= outer.top && inner.bottom <= outer.bottom;
}

/** What axe-core finds wrong for a screen reader or a keyboard. */
export async function accessibilityFaults(panel: Element): Promise<string[]> {
  // The package is a classic script, which sets `window.axe`.
  await import('axe-core');
  const { violations } = await (window as any).axe.run(panel, {
    resultTypes: ['violations'],
    // This rule is slow, and gives no verdict on text that lies over a gradient.
    rules: { 'color-contrast': { enabled: false } },
  });
  return violations.flatMap(({ help, nodes }) => nodes.map(({ html }) => `${help}: ${html}`));
}

/** Records every change to a panel's DOM, at any depth. The result stops, and returns the records. */
export function observeChanges(panel: Element): () => MutationRecord[] {
  const records: MutationRecord[] = [];
  const observer = new MutationObserver((found) => records.push(...found));
  const everything = { subtree: true, attributes: true, childList: true, characterData: true };
  for (const { shadowRoot } of [panel, ...findAll(panel, '*')])
    if (shadowRoot) observer.observe(shadowRoot, everything);
  return () => {
    records.push(...observer.takeRecords());
    observer.disconnect();
    return records;
  };
}
