/** Calls into a WAM that may be broken. Each has a deadline, and an error that names the plugin. */
import type { WamParameterInfo, WebAudioModule } from '@webaudiomodules/api';
import { messageOf } from '../../formats/wording.ts';
import { withDeadline } from '../deadline.ts';

export async function loadModule(
  url: string,
  groupId: string,
  context: BaseAudioContext,
): Promise<WebAudioModule> {
  const { default: Plugin } = await withDeadline(import(url), url).catch((cause: unknown) => {
    const advice =
      'It must be the index.js of a WAM, on a server that allows other origins (CORS).';
    throw new Error(`${url} did not load. ${advice} ${messageOf(cause)}`, { cause });
  });
  if (!Plugin?.isWebAudioModuleConstructor) {
    throw new Error(`${url} is not a WAM: its default export is not a WebAudioModule class.`);
  }
  return withDeadline(Plugin.createInstance(groupId, context), url);
}

export async function parametersOf(module: WebAudioModule): Promise<Map<string, WamParameterInfo>> {
  const info = await withDeadline(module.audioNode.getParameterInfo(), module.name);
  return new Map(Object.entries(info ?? {}));
}

/** Undefined for a plugin that has no panel, or a broken one. Such a plugin can still play. */
export async function panelOf(module: WebAudioModule): Promise<Element | undefined> {
  try {
    const panel = await withDeadline(module.createGui(), module.name);
    return panel instanceof Element ? panel : undefined;
  } catch {
    return undefined;
  }
}

export function destroyModule(module: WebAudioModule, panel?: Element): void {
  try {
    module.audioNode.destroy();
    if (panel) module.destroyGui(panel);
  } catch (error) {
    console.warn(`${module.name} did not shut down cleanly.`, error);
  }
}
