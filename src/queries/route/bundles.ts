// Sites that lie close together make the same routes, nearly. One box around them keeps the program small until the
// bounds are tight enough to tell them apart.
import type { Metric } from '../../geometry/metric.js';
import { Site } from './sites.js';

/** Covers sites of one type with fewer: bundles no larger than `grain`, and whatever is left over. */
export function bundle(sites: Site[], grain: number, scale: Metric): Site[] {
  if (sites.length < 2) return sites;
  const box = enclose(sites, scale);
  if (box.size === 0) return [sites[0]];
  if (box.size <= grain) return [box];

  const isAlongX = box.halfX >= Math.max(box.halfY, box.halfZ);
  const isAlongY = box.halfY >= box.halfZ;
  const below: Site[] = [];
  const above: Site[] = [];
  for (const site of sites)
    ((isAlongX ? site.x < box.x : isAlongY ? site.y < box.y : site.z < box.z) ? below : above).push(site);
  if (below.length === 0) return sites;
  return bundle(below, grain, scale).concat(bundle(above, grain, scale));
}

function enclose(sites: Site[], scale: Metric): Site {
  let { x: lowX, y: lowY, z: lowZ, x: highX, y: highY, z: highZ } = sites[0];
  for (const { x, y, z } of sites) {
    if (x < lowX) lowX = x;
    if (y < lowY) lowY = y;
    if (z < lowZ) lowZ = z;
    if (x > highX) highX = x;
    if (y > highY) highY = y;
    if (z > highZ) highZ = z;
  }
  const box = new Site(sites[0].type).place((lowX + highX) / 2, (lowY + highY) / 2, (lowZ + highZ) / 2, 0);
  box.members = sites;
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
