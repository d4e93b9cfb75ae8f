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

/** Makes the WebAudioModule class of an effect. */
export function definePlugin<Set extends ParameterSet>(
  definition: EffectDefinition<Set>,
  Panel: new () => EffectPanel<Set>,
): PluginClass<IdOf<Set>> {
  type Node = EffectNode<IdOf<Set>>;
  const panelTag = `ob-panel-${definition.id}`;

  class EffectPlugin extends WebAudioModule<Node> {
    // The SDK's id is a timestamp alone, which two instances can share.
    private readonly randomPart = crypto.getRandomValues(new Uint32Array(2)).join('');
    private editor: Editor | undefined;
    private monitor: Monitor | undefined;

    constructor(groupId: string, audioContext: BaseAudioContext) {
      super(groupId, audioContext);
      this._descriptor = describeEffect(definition, VERSION);
    }

    override get instanceId(): string {
      return `${this.moduleId}.${this.randomPart}`;
    }

    override createAudioNode(initialState?: unknown): Promise<Node> {
      return createNode(this, definition, initialState);
    }

    override async initialize(initialState?: unknown): Promise<this> {
      if (!this.initialized) this.audioNode = await this.createAudioNode(initialState);
      else if (initialState) await this.audioNode.setState(initialState);
      this.initialized = true;
      return this;
    }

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

    override destroyGui(gui: Element): void {
      (gui as Partial<EffectPanel<Set>> | undefined)?.dispose?.();
    }
  }
  return EffectPlugin as unknown as PluginClass<IdOf<Set>>;
}
