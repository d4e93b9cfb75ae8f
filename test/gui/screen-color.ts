import { executeServerCommand } from '@web/test-runner-commands';

/** The colour that the screen shows at a point of an element, such as `#ff0000`. */
export async function colorAt(element: Element, x: number, y: number): Promise<string> {
  const { left, top } = element.getBoundingClientRect();
  const clip = { x: left + x, y: top + y, width: 1, height: 1 };
  const image = new Image();
  image.src = `data:image/png;base64,${await executeServerCommand('screenshot', clip)}`;
  await image.decode();
  const context = new OffscreenCanvas(1, 1).getContext('2d')!;
  context.drawImage(image, 0, 0);
  const [...rgb] = context.getImageData(0, 0, 1, 1).data.subarray(0, 3);
  return `#${rgb.map((byte) => byte.toString(16).padStart(2, '0')).join('')}`;
}
