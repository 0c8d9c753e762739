// Sites that lie close together make the same routes, nearly. One box around them keeps the program small until the
// bounds are tight enough to tell them apart.
import type { ChordScale } from '../../geometry/chords.js';
import { Site } from './sites.js';

/** Covers sites of one type with fewer: bundles no larger than `grain`, and whatever is left over. */
export function bundle(sites: Site[], grain: number, scale: ChordScale): Site[] {
  if (sites.length < 2) return sites;
  const box = enclose(sites, scale);
  if (box.size === 0) return [sites[0]];
  if (box.size <= grain) return [box];

  const axis = box.halfX >= Math.max(box.halfY, box.halfZ) ? 'x' : box.halfY >= box.halfZ ? 'y' : 'z';
  const below = sites.filter((site) => site[axis] < box[axis]);
  const above = sites.filter((site) => site[axis] >= box[axis]);
  if (below.length === 0) return sites;
  return bundle(below, grain, scale).concat(bundle(above, grain, scale));
}

function enclose(sites: Site[], scale: ChordScale): Site {
  const box = new Site(sites[0].type);
  box.members = sites;
  box.x = middle(sites, (site) => site.x);
  box.y = middle(sites, (site) => site.y);
  box.z = middle(sites, (site) => site.z);
  let halfX = 0;
  let halfY = 0;
  let halfZ = 0;
  for (const site of sites) {
    halfX = Math.max(halfX, Math.abs(site.x - box.x) + site.halfX);
    halfY = Math.max(halfY, Math.abs(site.y - box.y) + site.halfY);
    halfZ = Math.max(halfZ, Math.abs(site.z - box.z) + site.halfZ);
  }
  box.spread(halfX, halfY, halfZ, scale);
  return box;
}

function middle(sites: Site[], coordinateOf: (site: Site) => number): number {
  let low = Infinity;
  let high = -Infinity;
  for (const site of sites) {
    low = Math.min(low, coordinateOf(site));
    high = Math.max(high, coordinateOf(site));
  }
  return (low + high) / 2;
}
