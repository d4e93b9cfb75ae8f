import type { IdOf } from '../../shared-dsp/src/declaration/parameter.ts';
import { definePlugin } from '../../wam/plugin.ts';
import type { PluginClass } from '../../wam/public-types.ts';
import { definition } from './definition.ts';
import { CodecPanel } from './panel.ts';

export type ParameterId = IdOf<typeof definition.parameters>;

const CodecPlugin: PluginClass<ParameterId> = definePlugin(definition, CodecPanel);
export default CodecPlugin;
