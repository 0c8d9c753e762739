import type { RouteKernels } from '../../route/contract.js';
import type { Views } from '../views.js';
import { beginInsertion, resumeInsertion } from './insertion.js';
import { Leg } from './legs.js';
import { encloseBoxes, measureRoute } from './sites.js';
import { beginSweep, resumeSweep } from './sweep.js';

export function routeKernels(views: Views): RouteKernels {
  const leg = new Leg(views.f64);
  return {
    encloseBoxes: (search, sites, count) => encloseBoxes(views, search, sites, count),
    measureRoute: (search, stopCount) => measureRoute(views, leg, search, stopCount),
    beginInsertion: (search, stopCount, root, limit) => beginInsertion(views, leg, search, stopCount, root, limit),
    resumeInsertion: (search) => resumeInsertion(views, leg, search),
    beginSweep: (search, origin) => beginSweep(views, search, origin),
    resumeSweep: (search) => resumeSweep(views, leg, search),
  };
}
