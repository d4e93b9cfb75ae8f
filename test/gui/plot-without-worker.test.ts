// A content security policy cannot be taken back, so this test has a page to itself.
import { expect } from 'chai';
import '../../gui/plot/plot.ts';
import { find, until } from '../support/dom.ts';
import { colorAt } from './screen-color.ts';

it('a plot paints on the main thread in a page that forbids workers', async () => {
  const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
  document.head.append(Object.assign(document.createElement('meta'), policy));
  const plot: any = document.body.appendChild(document.createElement('ob-plot'));
  plot.style.cssText = 'width: 300px; height: 120px';
  plot.curves = [{ data: () => 12, color: '#00ff00' }];
  await until(() => find(plot, 'canvas.still')?.width > 0);
  const canvas = find(plot, 'canvas.still');
  expect(await colorAt(plot, 140, 30)).to.equal('#00ff00');
  expect(canvas.getContext('2d')).to.exist;
});
