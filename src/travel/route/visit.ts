// The beginnings of routes, made of known legs only.
import type { Site } from '../time-table.js';
import type { NextStop, NextStops } from './next-stops.js';
import type { Place } from './pool.js';
import type { TimedStop } from './request.js';

/** A route as far as one site: its start, or a stop. */
export interface Visit {
  site: Site;
  /** The set of types that have been visited, with this one. */
  visited: number;
  leave: number;
  stop?: { place: Place; arrive: number; previous: Visit };
}

export function setOut(start: Site): Visit {
  return { site: start, visited: 0, leave: 0 };
}

/** Its `leave` is `Infinity` if there is no way, or the place has closed. */
export function goOn(previous: Visit, place: Place, leg: number): Visit {
  const arrive = previous.leave + leg;
  return {
    site: place.site,
    visited: previous.visited | (1 << place.type),
    leave: place.hours.leaveAfter(arrive),
    stop: { place, arrive, previous },
  };
}

/** Goes one stop further by known legs. Leaving earlier never hurts, so each next stop keeps only its earliest visit. */
export function advance(visits: Visit[], nextStops: NextStops[]): Visit[] {
  const earliest = new Map<NextStop, Visit>();
  for (const previous of visits) {
    const stopsBySite = nextStops[previous.visited].bySite;
    previous.site.times.forEach((leg, site) => {
      const arrive = previous.leave + leg;
      const stops = stopsBySite.get(site);
      if (stops === undefined) return;
      for (const next of stops) {
        if (arrive > next.latest || arrive >= (earliest.get(next)?.stop?.arrive ?? Infinity)) continue;
        earliest.set(next, goOn(previous, next.place, leg));
      }
    });
  }
  return [...earliest.values()].filter(({ leave }) => leave < Infinity);
}

export function stopsOf({ stop, leave }: Visit): TimedStop[] {
  if (stop === undefined) return [];
  const { type, id, position } = stop.place;
  return [...stopsOf(stop.previous), { type, id, position, arrive: stop.arrive, leave }];
}
