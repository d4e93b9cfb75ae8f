import { type CSSResultGroup, html, LitElement, nothing, type TemplateResult } from 'lit';
import { state } from 'lit/decorators.js';
import { createRef, ref } from 'lit/directives/ref.js';
import '../../gui/controls/knob.ts';
import '../../gui/controls/selector.ts';
import '../../gui/controls/switch.ts';
import type { KnobSize } from '../../gui/controls/knob.ts';
import '../../gui/panel/frame.ts';
import type { PanelFrame } from '../../gui/panel/frame.ts';
import { panelLayout } from '../../gui/panel/panel-layout.ts';
import {
  type EffectDefinition,
  presetValues,
} from '../../shared-dsp/src/declaration/definition.ts';
import type { IdOf, ParameterSet, ValuesOf } from '../../shared-dsp/src/declaration/parameter.ts';
import type { Ask } from '../../shared-dsp/src/inspector.ts';
import { VALUES_CHANGED } from '../main-thread/node.ts';
import type { Activity, Monitor } from './monitor.ts';

export interface ControlOptions {
  size?: KnobSize;
  /** A shorter caption than the parameter's label, which stays the accessible name. */
  caption?: string;
  /** Greys a control that has no effect at the present settings. It still works. */
  dimmed?: boolean;
}

/** The base of every panel: it follows the node's values and wraps `renderBody` in the frame. */
export abstract class EffectPanel<Set extends ParameterSet> extends LitElement {
  static override styles: CSSResultGroup = panelLayout;

  @state() protected values!: Readonly<ValuesOf<Set>>;
  protected definition!: EffectDefinition<Set>;
  private monitor!: Monitor;
  private disposed = false;
  private chosenPreset = -1;
  private readonly frame = createRef<PanelFrame>();

  attach(definition: EffectDefinition<Set>, monitor: Monitor): void {
    this.definition = definition;
    this.monitor = monitor;
    this.readValues();
  }

  /** Lets go of the node for good. */
  dispose(): void {
    this.disposed = true;
    this.stopWatching();
  }

  override connectedCallback(): void {
    super.connectedCallback();
    if (this.disposed || !this.monitor) return;
    this.monitor.node.addEventListener(VALUES_CHANGED, this.readValues);
    this.monitor.watch(this.showActivity);
    this.readValues();
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.stopWatching();
  }

  protected abstract renderBody(): TemplateResult;

  /** Called about 30 times a second while attached. Set state here only if the picture changes. */
  protected onActivity?(activity: Activity): void;

  protected get sampleRateHz(): number {
    return this.monitor.node.context.sampleRate;
  }

  /** Asks the kernel about the present values, or about others. */
  protected kernelAt(values: Readonly<Partial<ValuesOf<Set>>> = this.values): Ask {
    return this.monitor.node.inspect(values);
  }

  protected setValues(values: Partial<ValuesOf<Set>>): void {
    const entries = Object.entries(values).map(([id, value]) => [
      id,
      { id, value, normalized: false },
    ]);
    void this.monitor.node.setParameterValues(Object.fromEntries(entries));
  }

  /** The knob, switch or selector that a parameter's declaration calls for. */
  protected control(id: IdOf<Set>, options: ControlOptions = {}): TemplateResult {
    const spec = this.definition.parameters[id];
    const { size = 'medium', caption = spec.label, dimmed = false } = options;
    const value = this.values[id];
    const change = ({ detail }: CustomEvent<number>): void =>
      this.setValues({ [id]: detail } as Partial<ValuesOf<Set>>);
    switch (spec.type) {
      case 'float':
        // prettier-ignore
        return html`<ob-knob data-parameter=${id} .spec=${spec} .value=${value} .caption=${caption} ?dimmed=${dimmed} @value-change=${change} size=${size}></ob-knob>`;
      case 'boolean':
        // prettier-ignore
        return html`<ob-switch data-parameter=${id} .spec=${spec} .value=${value} .caption=${caption} ?dimmed=${dimmed} @value-change=${change}></ob-switch>`;
      case 'choice':
        // prettier-ignore
        return html`<ob-selector data-parameter=${id} .spec=${spec} .value=${value} .caption=${caption} ?dimmed=${dimmed} @value-change=${change}></ob-selector>`;
    }
  }

  protected group(title: string, ...controls: TemplateResult[]): TemplateResult {
    return html`<div class="group" role="group" aria-label=${title}>
      <span class="group-title" aria-hidden="true">${title}</span>
      <div class="group-controls">${controls}</div>
    </div>`;
  }

  protected override render(): TemplateResult | typeof nothing {
    // A host that clones the element gets one with no plugin behind it.
    if (!this.monitor) return nothing;
    const { name, tagline, accentColor, presets } = this.definition;
    return html`<ob-frame
      ${ref(this.frame)}
      .accentColor=${accentColor}
      .name=${name}
      .tagline=${tagline}
      .presetNames=${presets.map((preset) => preset.name)}
      .presetIndex=${this.matchingPreset()}
      .bypassed=${this.values.bypass === 1}
      @preset-change=${({ detail }: CustomEvent<number>) => this.choosePreset(detail)}
      @bypass-change=${({ detail }: CustomEvent<number>) =>
        this.setValues({ bypass: detail } as Partial<ValuesOf<Set>>)}
      >${this.renderBody()}</ob-frame
    >`;
  }

  private choosePreset(index: number): void {
    this.chosenPreset = index;
    this.setValues(presetValues(this.definition.parameters, this.definition.presets[index]));
    this.requestUpdate();
  }

  private matchingPreset(): number {
    const { parameters, presets } = this.definition;
    const matches = presets.map((preset) =>
      Object.entries(presetValues(parameters, preset)).every(
        ([id, value]) => this.values[id] === value,
      ),
    );
    // Two presets can be equal, and then the one that was chosen keeps its name.
    return matches[this.chosenPreset] ? this.chosenPreset : matches.indexOf(true);
  }

  private readonly readValues = (): void => {
    const { table, values } = this.monitor.node;
    if (table.ids.every((id, index) => this.values?.[id] === values[index])) return;
    this.values = Object.fromEntries(
      table.ids.map((id, index) => [id, values[index]]),
    ) as ValuesOf<Set>;
  };

  private readonly showActivity = (): void => {
    this.frame.value?.showPeaks(this.monitor.input.peaks, this.monitor.output.peaks);
    this.onActivity?.(this.monitor);
  };

  private stopWatching(): void {
    this.monitor?.node.removeEventListener(VALUES_CHANGED, this.readValues);
    this.monitor?.unwatch(this.showActivity);
  }
}
