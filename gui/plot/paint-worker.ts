/**
 * Paints plots in a worker. Where the browser has no GPU, filling a large canvas 30 times a second is
 * most of what a panel costs, and the host's main thread would have to do it.
 */
import { paintPicture, type Picture } from './shapes.ts';

/** Shows a picture on one canvas. */
export type ShowPicture = (picture: Picture) => void;

type PaintRequest =
  | { readonly kind: 'add'; readonly id: number; readonly canvas: OffscreenCanvas }
  | { readonly kind: 'paint'; readonly pictures: readonly [id: number, Picture][] }
  | { readonly kind: 'remove'; readonly id: number };

/** The worker's whole program. It runs from its source text, so it may use no import. */
function servePaintRequests(paint: typeof paintPicture): void {
  const canvases = new Map<number, OffscreenCanvas>();
  const pending = new Map<number, Picture>();
  const paintPending = (): void => {
    for (const [id, picture] of pending) {
      pending.delete(id);
      const canvas = canvases.get(id);
      if (canvas) paint(canvas, picture);
    }
  };
  onmessage = ({ data: request }: MessageEvent<PaintRequest>) => {
    if (request.kind === 'add') canvases.set(request.id, request.canvas);
    else if (request.kind === 'remove') canvases.delete(request.id);
    else {
      for (const [id, picture] of request.pictures) pending.set(id, picture);
      // Queued messages come first, so a slow worker skips pictures and does not fall behind.
      setTimeout(paintPending);
    }
  };
  postMessage('started');
}

/** Resolves to nothing in other browsers than Chromium, and in a page that forbids workers. */
async function startWorker(): Promise<Worker | undefined> {
  // Only Chromium has this property. Firefox's screenshots keep showing a worker's first picture.
  if (!('userAgentData' in navigator)) return undefined;
  const source = `(${servePaintRequests})(${paintPicture})`;
  const url = URL.createObjectURL(new Blob([source], { type: 'text/javascript' }));
  try {
    const worker = new Worker(url, { name: 'Outboard plots' });
    const hasStarted = await new Promise<boolean>((resolve) => {
      worker.onmessage = () => resolve(true);
      worker.onerror = (event) => {
        event.preventDefault();
        resolve(false);
      };
    });
    if (hasStarted) return worker;
    worker.terminate();
  } catch {
    // The constructor throws on a page that requires Trusted Types.
  } finally {
    URL.revokeObjectURL(url);
  }
  return undefined;
}

/** One worker serves all plots, and ends when the last of their canvases has been garbage collected. */
let sharedWorker: Promise<Worker | undefined> | undefined;
let canvasCount = 0;
let lastId = 0;

const collectedCanvases = new FinalizationRegistry<number>((id) => {
  const isLast = --canvasCount === 0;
  void sharedWorker?.then((worker) =>
    isLast
      ? worker?.terminate()
      : worker?.postMessage({ kind: 'remove', id } satisfies PaintRequest),
  );
  if (isLast) sharedWorker = undefined;
});

/** Takes over a canvas that has no context yet. Without a worker, it is painted on this thread. */
export async function takeOverCanvas(element: HTMLCanvasElement): Promise<ShowPicture> {
  const id = ++lastId;
  canvasCount++;
  collectedCanvases.register(element, id);
  const worker = await (sharedWorker ??= startWorker());
  if (!worker) return (picture) => paintPicture(element, picture);
  const canvas = element.transferControlToOffscreen();
  worker.postMessage({ kind: 'add', id, canvas } satisfies PaintRequest, [canvas]);
  return (picture) => send(worker, id, picture);
}

const unsentPictures: [id: number, Picture][] = [];

/** Sends all layers of a plot in one message, which is cheaper and makes them change together. */
function send(worker: Worker, id: number, picture: Picture): void {
  if (unsentPictures.push([id, picture]) > 1) return;
  queueMicrotask(() =>
    worker.postMessage({
      kind: 'paint',
      pictures: unsentPictures.splice(0),
    } satisfies PaintRequest),
  );
}
