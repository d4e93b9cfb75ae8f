/** Sees canvases being redrawn, on this thread or by the plots' worker. Import it before any panel opens. */
const transferred = new Map<OffscreenCanvas, HTMLCanvasElement>();
/** Each plugin has a worker of its own, which numbers its canvases. */
const canvasesOf = new Map<Worker, HTMLCanvasElement[]>();
let onRedraw: ((canvas: HTMLCanvasElement) => void) | undefined;

const { transferControlToOffscreen } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.transferControlToOffscreen = function () {
  const offscreen = transferControlToOffscreen.call(this);
  transferred.set(offscreen, this);
  return offscreen;
};

const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (request, transfer?) {
  const canvases = canvasesOf.get(this) ?? [];
  canvasesOf.set(this, canvases);
  if (request.kind === 'add') canvases[request.id] = transferred.get(request.canvas)!;
  if (request.kind === 'paint') for (const [id] of request.pictures) onRedraw?.(canvases[id]);
  postMessage.call(this, request, transfer);
};

/** Calls `count` for each redraw, until the function that it returns is called. */
export function countRedraws(count: (canvas: HTMLCanvasElement) => void): () => void {
  const { prototype } = CanvasRenderingContext2D;
  const { clearRect } = prototype;
  prototype.clearRect = function (...area) {
    count(this.canvas);
    clearRect.apply(this, area);
  };
  onRedraw = count;
  return () => {
    prototype.clearRect = clearRect;
    onRedraw = undefined;
  };
}
