import type { WamDescriptor } from '@webaudiomodules/api';
import type { EffectDefinition } from '../shared-dsp/src/declaration/definition.ts';

/** Both descriptor.json and the instance's descriptor come from here, so they cannot differ. */
export function describeEffect(definition: EffectDefinition, version: string): WamDescriptor {
  return {
    identifier: `outboard.${definition.id}`,
    name: `Outboard ${definition.name}`,
    vendor: 'Outboard',
    description: definition.description,
    version,
    apiVersion: '2.0.0',
    thumbnail: 'thumbnail.png',
    keywords: [...definition.keywords],
    isInstrument: false,
    website: '',
    hasAudioInput: true,
    hasAudioOutput: true,
    hasAutomationInput: true,
    hasAutomationOutput: false,
    // For MIDI learn.
    hasMidiInput: true,
    // These are passed downstream but never used, so hosts should not offer them.
    hasMidiOutput: false,
    hasMpeInput: false,
    hasMpeOutput: false,
    hasOscInput: false,
    hasOscOutput: false,
    hasSysexInput: false,
    hasSysexOutput: false,
  };
}
