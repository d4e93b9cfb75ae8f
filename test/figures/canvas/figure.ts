import type { WamEvent } from '@webaudiomodules/api';
import { writeFileSync } from 'node:fs';
import type { Page } from 'puppeteer-core';
import type { Values } from '../../../scripts/in-browser/host.ts';
import { inProject } from '../../../scripts/lib/project.ts';
import { call } from '../../../scripts/lib/browser-harness.ts';
import { type Chart, chartSvg } from './chart.ts';

export interface FigureBounce {
  input: Float32Array | Float32Array[];
  values?: Values;
  events?: WamEvent[];
  sampleRate?: number;
  frames?: number;
}

/**
 * What test/figures/<id>.ts is given: `export async function draw(figures: Figures)`.
 * Pictures go to docs/images/<id>-<name>.svg or .png.
 */
export class Figures {
  constructor(
    private readonly page: Page,
    private readonly id: string,
  ) {}

  /** Bounces through the built plugin in the browser. The latency is left in. */
  async render(
    bounce: FigureBounce,
  ): Promise<{ left: Float32Array; right: Float32Array; latencyFrames: number }> {
    const input = (Array.isArray(bounce.input) ? bounce.input : [bounce.input]).map((side) => [
      ...side,
    ]);
    const { values = {}, events = [], sampleRate = 48000, frames = input[0].length } = bounce;
    const { channels, latencyFrames } = await call<{ channels: number[][]; latencyFrames: number }>(
      this.page,
      'scripts/in-browser/host.ts',
      'bounce',
      this.id,
      input,
      { values, events, sampleRate, frames },
    );
    return {
      left: Float32Array.from(channels[0]),
      right: Float32Array.from(channels[1]),
      latencyFrames,
    };
  }

  chart(name: string, chart: Chart): void {
    writeFileSync(this.pathOf(`${name}.svg`), chartSvg(chart));
  }

  async spectrogram(
    name: string,
    title: string,
    samples: Float32Array,
    sampleRate = 48000,
  ): Promise<void> {
    const module = 'test/figures/canvas/spectrogram.ts';
    const png = await call<string>(
      this.page,
      module,
      'spectrogramPng',
      title,
      [...samples],
      sampleRate,
    );
    writeFileSync(this.pathOf(`${name}.png`), png, 'base64');
  }

  private pathOf(file: string): string {
    return inProject('docs/images', `${this.id}-${file}`);
  }
}
