// The oracles' own distances. They share no code and no formula for the sphere with the library.

export const EARTH_RADIUS = 6371008.8;
const radians = (degrees) => (degrees * Math.PI) / 180;

export function planarDistance([ax, ay], [bx, by]) {
  return Math.sqrt((ax - bx) * (ax - bx) + (ay - by) * (ay - by));
}

/** Vincenty's formula on a sphere, which is accurate from neighbours to antipodes. */
export function geoDistance([lonA, latA], [lonB, latB]) {
  const [a, b, apart] = [latA, latB, lonB - lonA].map(radians);
  const east = Math.cos(b) * Math.sin(apart);
  const north = Math.cos(a) * Math.sin(b) - Math.sin(a) * Math.cos(b) * Math.cos(apart);
  const up = Math.sin(a) * Math.sin(b) + Math.cos(a) * Math.cos(b) * Math.cos(apart);
  return EARTH_RADIUS * Math.atan2(Math.hypot(east, north), up);
}

export const DISTANCE = { planar: planarDistance, geo: geoDistance };

/** How far the library's distance may be from the oracle's through rounding alone. */
export const ROUNDING = { planar: 0, geo: 1e-7 };
