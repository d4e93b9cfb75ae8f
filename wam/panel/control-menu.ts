import { typingAdvice } from '../../gui/controls/control.ts';
import type { Menu, MenuItem } from '../../gui/panel/menu.ts';
import { controllerName } from './control-picker.ts';
import type { Editor } from './editor.ts';
import type { ToolsController } from './tools-controller.ts';

/** Builds the menus of a panel's parameters. */
export class ControlMenus {
  constructor(
    private readonly editor: Editor,
    private readonly tools: ToolsController,
    /** Goes through the panel, because a face may add changes of its own to an edit. */
    private readonly setValue: (id: string, value: number) => void,
  ) {}

  /** The menu of a parameter's own control. */
  menuOf(id: string): Menu {
    const { label, description } = this.editor.node.definition.parameters[id];
    return { title: label, description, items: [...this.valueItems(id), ...this.toolItems(id)] };
  }

  /** An item for another menu. There is no control beside it, so it also lists a choice's values. */
  itemOf(id: string, label?: string): MenuItem {
    const spec = this.editor.node.definition.parameters[id];
    const value = this.editor.values[id];
    const choices = spec.choices.map((name, index) => ({
      label: name,
      isChoice: true,
      checked: index === value,
      run: () => this.setValue(id, index),
    }));
    const submenu =
      choices.length > 0
        ? { title: spec.label, items: [...choices, ...this.toolItems(id)] }
        : this.menuOf(id);
    return { label: label ?? spec.label, detail: spec.format(value), submenu };
  }

  private valueItems(id: string): MenuItem[] {
    const spec = this.editor.node.definition.parameters[id];
    const { label, format, defaultValue } = spec;
    const run = (): void => this.setValue(id, defaultValue);
    const reset = { label: 'Reset', detail: format(defaultValue), run };
    const accept = (text: string): boolean => {
      const value = spec.parse(text);
      if (value !== undefined) this.setValue(id, value);
      return value !== undefined;
    };
    const field = { text: format(this.editor.values[id]), advice: typingAdvice(spec), accept };
    return [reset, { label: 'Type a value…', submenu: { title: label, items: [], field } }];
  }

  private toolItems(id: string): MenuItem[] {
    const { editor, tools } = this;
    const controller = controllerName(editor.controllerOf(id));
    const lock = {
      label: 'Lock against presets',
      checked: editor.isLocked(id),
      run: () => editor.toggleLock(id),
    };
    const forget = { label: `Forget ${controller}`, run: () => editor.forgetController(id) };
    return [
      // No preset sets Bypass, so a lock on it would do nothing.
      ...(id === 'bypass' ? [] : [lock]),
      { label: 'Learn a controller', run: () => tools.learn(id) },
      ...tools.menuItems(id),
      ...(controller ? [forget] : []),
    ];
  }
}
