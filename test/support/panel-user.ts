/** Operates a plugin as a user does, through its panel, and as a host does, through the WAM API. */
import { buttonOf, find, findAll, mountPanel, pause, press, until } from './dom.ts';
import { offlineHost, valuesOf } from './host.ts';

export const TOOLS = 'Presets and tools';
const RATE = 48000;
const BLOCK_FRAMES = 128;
const FROM_USER = { bubbles: true, composed: true, cancelable: true };

/** Only Chromium can pause an offline render, and so play more than once. */
export const CAN_PAUSE = 'suspend' in OfflineAudioContext.prototype;

const midi = (bytes: number[], time?: number) => ({ type: 'wam-midi', time, data: { bytes } });
export const controlChange = (controller: number, value: number, time?: number, channel = 1) =>
  midi([0xb0 + channel - 1, controller, value], time);
export const programChange = (program: number, time?: number, channel = 1) =>
  midi([0xc0 + channel - 1, program], time);

/** One plugin in an offline context of its own. */
export class PanelUser {
  panel: any;
  /** The `detail` of each `outboard-change` so far. */
  readonly changes: any[] = [];
  private playedFrames = 0;

  private constructor(
    readonly host: Awaited<ReturnType<typeof offlineHost>>,
    readonly plugin: any,
    readonly node = plugin.audioNode,
  ) {
    node.connect(host.context.destination);
    node.addEventListener('outboard-change', ({ detail }) => this.changes.push(detail));
  }

  /** `source` is an effect's path in dist/, or a plugin class. */
  static async withoutPanel(source: any, state?: unknown) {
    const host = await offlineHost(2 * RATE);
    const plugin = await (typeof source === 'string'
      ? host.create(source, state)
      : source.createInstance(host.groupId, host.context, state));
    return new PanelUser(host, plugin);
  }

  static async open(source: any, state?: unknown) {
    const user = await PanelUser.withoutPanel(source, state);
    await user.openPanel();
    return user;
  }

  async openPanel() {
    this.closePanel();
    this.panel = await mountPanel(this.plugin);
  }

  closePanel() {
    this.panel?.remove();
    this.plugin.destroyGui(this.panel);
  }

  close() {
    this.closePanel();
    this.node.destroy();
  }

  values = () => valuesOf(this.node);
  /** The state as a project file would hold it. */
  state = async () => JSON.parse(JSON.stringify(await this.node.getState()));
  press = (...names: string[]) => press(this.panel, ...names);
  control = (id: string) => find(this.panel, `[data-parameter=${id}]`);
  canPress = (name: string) => buttonOf(this.panel, name)?.ariaDisabled === 'false';

  get menu(): HTMLSelectElement {
    return find(this.panel, 'select[aria-label=Preset]');
  }

  /** The text of the closed preset menu. */
  get shownPreset(): string {
    return this.menu.selectedOptions[0].text;
  }

  get message(): string {
    return find(this.panel, '.message').textContent.trim();
  }

  get userPresetNames(): string[] {
    const group = this.menu.querySelector('optgroup[label="Your presets"]');
    return [...(group?.children ?? [])].map((option: any) => option.text);
  }

  /** Chooses an option of the drop-down that has this label. */
  async select(label: string, text: string) {
    const menu = await until(() => find(this.panel, `select[aria-label="${label}"]`));
    const option = [...menu.options].findLast((each) => each.text === text && !each.hidden);
    if (!option) throw new Error(`${label} has no option "${text}".`);
    option.selected = true;
    menu.dispatchEvent(new Event('change'));
    await pause(0);
  }

  /** Presses items of the open pop-up menu in turn. */
  async chooseItems(...labels: string[]) {
    for (const label of labels) {
      const isIt = (item) => item.textContent.trim().startsWith(label);
      (await until(() => findAll(this.panel, '[role^=menuitem]').find(isIt))).click();
      await pause(0);
    }
  }

  choosePreset = (name: string) => this.select('Preset', name);

  /** Types a name into the tools sheet, and presses these buttons. */
  async namePreset(name: string, ...buttons: string[]) {
    await this.press(TOOLS);
    const field = find(this.panel, '[aria-label="Preset name"]');
    field.value = name;
    field.dispatchEvent(new Event('input'));
    await until(() => !buttonOf(this.panel, 'Save').disabled);
    await this.press(...buttons);
  }

  /** Moves a control through these values in one gesture. The controls' own tests use real input. */
  async drag(id: string, ...values: number[]) {
    const control = this.control(id);
    control.dispatchEvent(new PointerEvent('pointerdown', FROM_USER));
    for (const detail of values) control.dispatchEvent(new CustomEvent('value-change', { detail }));
    control.dispatchEvent(new PointerEvent('pointerup', FROM_USER));
    await pause(0);
  }

  /** Presses a control while the panel is in the lock or the learn mode. */
  async pick(id: string) {
    if (id === 'bypass') return this.press('MIDI learn Bypass');
    (await until(() => find(this.control(id), '#pick'))).click();
    await pause(0);
  }

  async toggleLock(id: string) {
    await this.press(TOOLS, 'Lock…');
    await this.pick(id);
    await this.press('Done');
  }

  /** The ids of the controls that show a padlock. */
  get lockedIds(): string[] {
    const locked = findAll(this.panel, '[data-parameter]').filter((control) =>
      find(control, '[aria-label="Locked against presets"]'),
    );
    return [...new Set(locked.map(({ dataset }) => dataset.parameter))];
  }

  /** Plays events without a time, in one block. Without `CAN_PAUSE` this works only once. */
  async play(...events: unknown[]) {
    const { context } = this.host;
    this.node.scheduleEvents(...events);
    if (!CAN_PAUSE) return this.playToEnd();
    const isFirst = this.playedFrames === 0;
    this.playedFrames += BLOCK_FRAMES;
    const paused = context.suspend(this.playedFrames / RATE);
    void (isFirst ? context.startRendering() : context.resume());
    await paused;
  }

  /** Plays events, which may have times, to the end of the context. Returns each value that they set. */
  async playToEnd(...events: unknown[]) {
    const heard: { id: string; value: number }[] = [];
    this.node.addEventListener('wam-automation', ({ detail }) => heard.push(detail.data));
    this.node.scheduleEvents(...events);
    await this.host.context.startRendering();
    await this.node.getState();
    return heard;
  }
}

/** The field of a state that carries these user presets, given as values by name. */
export const carriedPresets = (effect: string, valuesByName: Record<string, object>) => ({
  format: 'outboard-presets',
  version: 1,
  effect,
  presets: Object.entries(valuesByName).map(([name, values]) => ({ name, values })),
});

/** Empties the storage, and tells the plugins as another tab would. */
export function clearUserPresets() {
  localStorage.clear();
  dispatchEvent(new StorageEvent('storage', { key: null }));
}
