/** The link to a page's settings that the address bar may hold. */
import { isLinkHash, readLinkHash, writeLinkHash } from '../formats/settings/files-and-links.ts';
import type { RackSettings } from '../formats/settings/settings.ts';
import type { AddressLink } from './document/opening.ts';

/** The browser keeps this with the history entry, through reloads and Back, but not with a copied link. */
const OWN_LINK_STATE = 'outboard-own-link';

export const addressHasLink = (): boolean => isLinkHash(location.hash);

/** Undefined if the address holds no link. Throws if the link is damaged. */
export async function readAddressLink(): Promise<AddressLink | undefined> {
  if (!addressHasLink()) return undefined;
  const isOwn = history.state === OWN_LINK_STATE;
  return { isOwn, settings: await readLinkHash(location.hash) };
}

/** Makes the address a link to these settings, and gives that link. */
export async function writeAddressLink(settings: RackSettings): Promise<string> {
  history.replaceState(OWN_LINK_STATE, '', await writeLinkHash(settings));
  return location.href;
}
