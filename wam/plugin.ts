import { WebAudioModule } from '@webaudiomodules/sdk';
import { VERSION } from 'virtual:build';
import { defineElement } from '../gui/define-element.ts';
import type { EffectDefinition } from '../shared-dsp/src/declaration/definition.ts';
import type { IdOf, ParameterSet } from '../shared-dsp/src/declaration/parameter.ts';
import { describeEffect } from './descriptor.ts';
import { createNode } from './main-thread/create-node.ts';
import type { EffectNode } from './main-thread/node.ts';
import { Editor } from './panel/editor.ts';
import type { EffectPanel } from './panel/effect-panel.ts';
import { Monitor } from './panel/monitor.ts';
import type { PluginClass } from './public-types.ts';

/**
 * Makes the WebAudioModule class of an effect, which is the default export of its index.js.
 *
 * @param definition The effect's name, parameters and presets. Its `id` chooses the kernel.
 * @param Panel The element class that draws the effect's face.
 * @example
 * export default definePlugin(definition, PlatePanel);
 */
export function definePlugin<Set extends ParameterSet>(
  definition: EffectDefinition<Set>,
  Panel: new () => EffectPanel<Set>,
): PluginClass<IdOf<Set>> {
  type Node = EffectNode<IdOf<Set>>;
  const panelTag = `ob-panel-${definition.id}`;

  class EffectPlugin extends WebAudioModule<Node> {
    private readonly randomPart = crypto.getRandomValues(new Uint32Array(2)).join('');
    // The editor and the monitor are made with the first panel, and all later panels share them.
    private editor: Editor | undefined;
    private monitor: Monitor | undefined;

    /** Sets the descriptor at once, so the plugin needs no request for descriptor.json. */
    constructor(groupId: string, audioContext: BaseAudioContext) {
      super(groupId, audioContext);
      this._descriptor = describeEffect(definition, VERSION);
    }

    /** Unique to this instance. The SDK's own id is a timestamp, which two instances can share. */
    override get instanceId(): string {
      return `${this.moduleId}.${this.randomPart}`;
    }

    /** Resolves to a node whose processor is running in `initialState`, or rejects with the cause. */
    override createAudioNode(initialState?: unknown): Promise<Node> {
      return createNode(this, definition, initialState);
    }

    /** Creates the audio node. A second call keeps that node, and only sets the state, if one is given. */
    override async initialize(initialState?: unknown): Promise<this> {
      if (!this.initialized) this.audioNode = await this.createAudioNode(initialState);
      else if (initialState) await this.audioNode.setState(initialState);
      this.initialized = true;
      return this;
    }

    /** Makes a panel that shows the current values. It follows the node while it is on the page. */
    override async createGui(): Promise<HTMLElement> {
      if (!this.initialized) throw new Error('Initialize the plugin before creating its panel.');
      // Automation may have moved values while no panel was following them.
      await this.audioNode.link.refresh();
      defineElement(panelTag, Panel);
      const panel = document.createElement(panelTag) as EffectPanel<Set>;
      this.monitor ??= new Monitor(this.audioNode);
      this.editor ??= new Editor(this.audioNode);
      panel.attach(this.editor, this.monitor);
      return panel;
    }

    /** Disconnects a panel from the plugin for good. This is safe before or after the node's `destroy()`. */
    override destroyGui(gui: Element): void {
      (gui as Partial<EffectPanel<Set>> | undefined)?.dispose?.();
    }
  }
  return EffectPlugin as unknown as PluginClass<IdOf<Set>>;
}
