// Places on the rims of equal circles, on the plane (curvature 0) or the unit sphere (curvature 1). A radius is given as
// its squared chord. TypeScript and AssemblyScript both compile this file.

/** Where a result is written. To AssemblyScript it is the address of three floats. */
export class Place {
  x: number = NaN;
  y: number = NaN;
  z: number = NaN;
}

/** Finds the place on the rim around p that is nearest to q. If all are as near, it finds the same one each time. */
export function projectOnRim(
  px: number,
  py: number,
  pz: number,
  qx: number,
  qy: number,
  qz: number,
  radiusSquared: number,
  curvature: number,
  result: Place,
): void {
  const upX = curvature * px;
  const upY = curvature * py;
  const upZ = curvature * pz + (1.0 - curvature);
  // Crossing with `up` twice leaves a direction along the surface, even where q is almost p or its antipode.
  let sideX = upY * (qz - pz) - upZ * (qy - py);
  let sideY = upZ * (qx - px) - upX * (qz - pz);
  const sideZ = upX * (qy - py) - upY * (qx - px);
  let aheadX = sideY * upZ - sideZ * upY;
  let aheadY = sideZ * upX - sideX * upZ;
  let aheadZ = sideX * upY - sideY * upX;
  if (aheadX * aheadX + aheadY * aheadY + aheadZ * aheadZ < 1e-300) {
    sideX = Math.abs(upX) < 0.5 ? 1.0 : 0.0;
    sideY = 1.0 - sideX;
    aheadX = sideY * upZ;
    aheadY = -sideX * upZ;
    aheadZ = sideX * upY - sideY * upX;
  }
  const drop = 0.5 * curvature * radiusSquared;
  const along = Math.sqrt(radiusSquared - drop * drop) / Math.sqrt(aheadX * aheadX + aheadY * aheadY + aheadZ * aheadZ);
  result.x = px + (along * aheadX - drop * upX);
  result.y = py + (along * aheadY - drop * upY);
  result.z = pz + (along * aheadZ - drop * upZ);
}

/**
 * Finds where the rims around a and b cross, to the left of the way from a to b. If they miss each other it finds the
 * place where they come closest, so that circles which touch are not lost to rounding. Equal circles give NaN.
 */
export function crossRims(
  ax: number,
  ay: number,
  az: number,
  bx: number,
  by: number,
  bz: number,
  radiusSquared: number,
  curvature: number,
  result: Place,
): void {
  const halfX = 0.5 * (bx - ax);
  const halfY = 0.5 * (by - ay);
  const halfZ = 0.5 * (bz - az);
  const halfSquared = halfX * halfX + halfY * halfY + halfZ * halfZ;
  // On the sphere `up` is the middle of the chord from a to b, which lies below the surface.
  const upX = curvature * 0.5 * (ax + bx);
  const upY = curvature * 0.5 * (ay + by);
  const upZ = curvature * 0.5 * (az + bz) + (1.0 - curvature);
  const upSquared = upX * upX + upY * upY + upZ * upZ;
  const leftX = upY * halfZ - upZ * halfY;
  const leftY = upZ * halfX - upX * halfZ;
  const leftZ = upX * halfY - upY * halfX;

  // The crossing is middle + lift·up + across·left, and the three directions are at right angles.
  let lift = (curvature * (halfSquared - 0.5 * radiusSquared)) / upSquared;
  let acrossSquared = radiusSquared - halfSquared - lift * lift * upSquared;
  if (acrossSquared < 0.0) {
    acrossSquared = 0.0;
    lift = curvature * ((radiusSquared < 2.0 ? 1.0 : -1.0) / Math.sqrt(upSquared) - 1.0);
  }
  const across = Math.sqrt(acrossSquared) / Math.sqrt(leftX * leftX + leftY * leftY + leftZ * leftZ);
  result.x = ax + (halfX + lift * upX + across * leftX);
  result.y = ay + (halfY + lift * upY + across * leftY);
  result.z = az + (halfZ + lift * upZ + across * leftZ);
}
