import type { WamNode } from '@webaudiomodules/api';
import type { PluginClass } from '../wam/public-types.ts';

/**
 * Makes a plugin's studio entry point: a subclass whose new instances begin in the state `start`.
 * The build bundles this function alone into each dist/studio/<id>/index.js.
 */
export function startingOn<Id extends string>(
  Plain: PluginClass<Id>,
  start: unknown,
): PluginClass<Id> {
  class StudioPlugin extends Plain {
    // Setting the host's state second gives it the usual meaning: a partial state merges over the
    // start, and a whole state replaces it. The node has no input yet, so nothing glides.
    override async createAudioNode(initialState?: unknown): Promise<WamNode> {
      const node = await super.createAudioNode(start);
      try {
        if (initialState !== undefined && initialState !== null) await node.setState(initialState);
        return node;
      } catch (error) {
        node.destroy();
        throw error;
      }
    }
  }
  return StudioPlugin;
}
