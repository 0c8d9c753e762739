import { PLACES } from '../support/travel/town.js';

const HOURS: Record<string, string> = { bank: '09:30,16:00', pharmacy: '08:00,18:00', cafe: '07:00,22:00' };

/** The invented town's places as CSV, with opening hours. `hours` replaces those of some names or categories. */
export function townFile(hours: Record<string, string> = {}): string {
  const rows = PLACES.map(
    ({ name, category, position }) =>
      `${name},${category},${hours[name] ?? hours[category] ?? HOURS[category]},${position}`,
  );
  return `name,category,opens,closes,lon,lat\n${rows.join('\n')}`;
}
