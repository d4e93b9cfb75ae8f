/** Sees canvases being redrawn, on this thread or by the plots' worker. Import it before any panel opens. */
const elements = new Map<OffscreenCanvas | number, HTMLCanvasElement>();
let onRedraw: ((canvas: HTMLCanvasElement) => void) | undefined;

const { transferControlToOffscreen } = HTMLCanvasElement.prototype;
HTMLCanvasElement.prototype.transferControlToOffscreen = function () {
  const offscreen = transferControlToOffscreen.call(this);
  elements.set(offscreen, this);
  return offscreen;
};

const { postMessage } = Worker.prototype;
Worker.prototype.postMessage = function (request, transfer?) {
  if (request.kind === 'add') elements.set(request.id, elements.get(request.canvas)!);
  if (request.kind === 'paint') for (const [id] of request.pictures) onRedraw?.(elements.get(id)!);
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
