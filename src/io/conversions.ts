// The commands that turn what is not read into what is. They end a message, with no full stop, to be copied whole.

/** What means the same between double quotes in every shell, and is no pattern or list to GDAL. */
const PLAIN_NAME = /^[\p{L}\p{N}_ .()-]{1,60}$/u;

export const CONVERT_PARQUET = `Convert it with DuckDB: duckdb -c "COPY (FROM 'places.parquet') TO 'places.csv'"`;

export function convertWithGdal(file: string): string {
  return `Convert it with GDAL: ogr2ogr -t_srs EPSG:4326 converted.geojson ${file}`;
}

/** `columns` hold a table's positions. Unless it is told them, GDAL writes every row without a geometry. */
export function reprojectWithGdal(columns: string[], system = 'EPSG:CODE'): string {
  const command = `ogr2ogr -s_srs ${system} -t_srs EPSG:4326`;
  if (columns.length === 0) return `convert it with GDAL: ${command} converted.geojson FILE`;
  const roles = columns.length === 1 ? ['GEOM'] : ['X', 'Y'];
  const options = columns.map((name, i) => `-oo "${roles[i]}_POSSIBLE_NAMES=${nameForGdal(name)}"`);
  return `convert it from CSV with GDAL: ${command} ${options.join(' ')} converted.geojson places.csv`;
}

function nameForGdal(name: string): string {
  return PLAIN_NAME.test(name) ? name.replace(/^column (?=\d+$)/, 'field_') : 'COLUMN';
}
