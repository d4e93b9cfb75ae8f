import { buildSync } from 'esbuild';
import type { Browser, Page } from 'puppeteer-core';
import {
  folder,
  type Handler,
  type RunningServer,
  serve,
} from '../../apps/command/static-server.ts';
import { launchChrome } from './browser.ts';
import { inProject } from './project.ts';

/** A browser with the built plugins at /dist/, in which Node can call the project's own modules. */
export class BrowserHarness {
  private constructor(
    readonly browser: Browser,
    private readonly server: RunningServer,
  ) {}

  /** Opens a harness, and closes it when `work` has ended. */
  static async use<T>(
    work: (harness: BrowserHarness) => Promise<T>,
    ...handlers: Handler[]
  ): Promise<T> {
    const server = await serve([...handlers, pageAndModules, folder(inProject('dist'), '/dist/')]);
    const browser = await launchChrome('--js-flags=--expose-gc').catch((error: unknown) => {
      server.close();
      throw error;
    });
    try {
      return await work(new BrowserHarness(browser, server));
    } finally {
      await browser.close();
      server.close();
    }
  }

  get origin(): string {
    return this.server.origin;
  }

  /** Gives `work` an empty page in a new process, so that no compiled code is cached. */
  async withPage<T>(work: (page: Page) => Promise<T>): Promise<T> {
    const context = await this.browser.createBrowserContext();
    try {
      const page = await context.newPage();
      page.on('pageerror', (error) => console.error(error));
      await page.goto(this.origin);
      return await work(page);
    } finally {
      await context.close();
    }
  }
}

/** Calls an export of a project module in the page. Arguments and result travel as JSON. */
export function call<Result>(
  page: Page,
  module: string,
  name: string,
  ...args: unknown[]
): Promise<Result> {
  return page.evaluate(callExpression(module, name, ...args)) as Promise<Result>;
}

export function callExpression(module: string, name: string, ...args: unknown[]): string {
  return `import('/modules/${module}').then((m) => m.${name}(...${JSON.stringify(args)}))`;
}

const pageAndModules: Handler = ({ url = '' }, response, next) => {
  if (url === '/') {
    // Isolation gives performance.now() its finest resolution.
    response.writeHead(200, {
      'Content-Type': 'text/html',
      'Cross-Origin-Opener-Policy': 'same-origin',
      'Cross-Origin-Embedder-Policy': 'require-corp',
    });
    response.end(
      '<!doctype html><html lang="en"><title>Outboard</title><link rel="icon" href="data:,"><body style="margin:0">',
    );
  } else if (/^\/modules\/(scripts|test)\/[\w/-]+\.ts$/.test(url)) {
    const entryPoints = [inProject(url.slice('/modules/'.length))];
    const { outputFiles } = buildSync({
      entryPoints,
      bundle: true,
      format: 'esm',
      external: ['/dist/*'],
      write: false,
    });
    response.writeHead(200, { 'Content-Type': 'text/javascript' }).end(outputFiles[0].text);
  } else next();
};
