// Opens on the world's cities, and then on any file that the user brings.
import { parsePoints } from 'hereabouts/io';
import { byId } from './dom.js';
import { watchFiles } from './files.js';
import { formatNumber } from './numbers.js';
import { queriesForCities, queriesForFile } from './openings.js';
import { Places } from './places.js';
import { Playground } from './playground.js';

const response = await fetch('cities.csv');
const cities = new Places(parsePoints(await response.text()));
const playground = new Playground(cities, queriesForCities(cities));
byId('source').textContent = `${formatNumber(cities.size)} cities and towns`;

watchFiles((parsed) => {
  const places = new Places(parsed);
  playground.open(places, queriesForFile(places));
});
