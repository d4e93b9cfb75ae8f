/** Every match at any depth of shadow roots. Built tags carry a hash, so select by role or attribute. */
export function findAll(root: Element | ShadowRoot, selector: string): any[] {
  const own = root instanceof Element && root.shadowRoot ? findAll(root.shadowRoot, selector) : [];
  const nested = [...root.querySelectorAll('*')].flatMap((element) => [
    ...(element.matches(selector) ? [element] : []),
    ...(element.shadowRoot ? findAll(element.shadowRoot, selector) : []),
  ]);
  return [...own, ...nested];
}

export const find = (root: Element | ShadowRoot, selector: string) => findAll(root, selector)[0];

export function centreOf(element: Element): [number, number] {
  const { left, top, width, height } = element.getBoundingClientRect();
  return [Math.round(left + width / 2), Math.round(top + height / 2)];
}

export const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

/** Waits for a condition, and fails with its source if it never holds. */
export async function until<T>(condition: () => T | Promise<T>): Promise<T> {
  for (let tries = 0; tries < 1000; tries++) {
    const result = await condition();
    if (result) return result;
    await pause(10);
  }
  throw new Error(`Never true: ${condition}`);
}

/** Mounts a plugin's panel and waits until it has drawn its controls. */
export async function mountPanel(plugin): Promise<any> {
  const panel = await plugin.createGui();
  document.body.append(panel);
  await until(() => find(panel, '[role=slider]'));
  return panel;
}

/** The button or menu item that is visible, and whose name is this or starts with it. */
export function buttonOf(panel: Element, name: string) {
  const isIt = (button) =>
    button.checkVisibility() && (button.ariaLabel ?? button.textContent).trim().startsWith(name);
  return findAll(panel, 'button, [role^=menuitem]').find(isIt);
}

/** Presses buttons in turn, each once it is there. */
export async function press(panel: Element, ...names: string[]) {
  for (const name of names) {
    (await until(() => buttonOf(panel, name))).click();
    await pause(0);
  }
}

/** What the panel's frame is telling the user. */
export const messageOf = (panel: Element): string => find(panel, '.message').textContent.trim();
