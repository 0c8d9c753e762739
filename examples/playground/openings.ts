// The queries as they first appear.
import type { Position } from 'hereabouts';
import { CategoryPicker } from './panel/category-picker.js';
import type { Places } from './places.js';
import { assign } from './queries/assign.js';
import { meet } from './queries/meet.js';
import { neighborhood } from './queries/neighborhood.js';
import type { Query } from './queries/query.js';
import { route } from './queries/route.js';
import { windows } from './queries/windows.js';

const CHICAGO: Position = [-87.63, 41.88];
const SAO_PAULO: Position = [-46.63, -23.55];
const CAPE_TOWN: Position = [18.42, -33.93];
const DELHI: Position = [77.21, 28.61];
const HELSINKI: Position = [24.94, 60.17];
const MUNICH: Position = [11.58, 48.14];
const CEVENNES: Position = [3.5, 44.3];
const HIGH_ALPS: Position = [8.15, 46.45];

export function queriesForCities(cities: Places): Query[] {
  const among = new CategoryPicker(cities);
  return [
    meet(cities, among, [CHICAGO, SAO_PAULO, CAPE_TOWN, DELHI, HELSINKI]),
    route(cities, [MUNICH], ['Italy', 'Slovenia', 'Hungary', 'Poland', 'Czechia']),
    neighborhood(cities, among, [CEVENNES]),
    windows(cities, among, [HIGH_ALPS]),
    assign(cities, 'The largest', 'Poland'),
  ];
}

export function queriesForFile(places: Places): Query[] {
  const group = [places.positionAt(0.1, 0.3), places.positionAt(0.6, 0.9), places.positionAt(0.9, 0.15)];
  const start = places.positionAt(0.3, 0.3);
  const among = new CategoryPicker(places);
  return [
    meet(places, among, group),
    route(places, [start]),
    neighborhood(places, among, [start]),
    windows(places, among, [start]),
    assign(places, 'The first in the file'),
  ];
}
