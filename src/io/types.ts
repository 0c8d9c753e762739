export const FORMATS = ['csv', 'tsv', 'geojson', 'json', 'jsonl'] as const;

/** Settles what a file leaves open. Most files need none of these. */
export interface ParseOptions {
  /**
   * The column of longitudes or x values, by name or by number from 1.
   * Without `y`, a column that holds whole positions with x first.
   */
  x?: string | number;
  /** The column of latitudes or y values. Without `x`, a column that holds whole positions with y first. */
  y?: string | number;
  /** By default `'geo'`, unless the columns are plain x and y. */
  metric?: 'planar' | 'geo';
  /** By default told from the content. `'csv'` accepts any usual separator, `'tsv'` only tabs. */
  format?: (typeof FORMATS)[number];
  /** A label of the WHATWG Encoding Standard such as `'windows-1251'`, or a code page such as `'cp949'`, for bytes without a byte-order mark. */
  encoding?: string;
  /** The decimal mark of planar coordinates, for files in which 1,234 could be read both ways. */
  decimal?: '.' | ',';
  /** Throw at the first row without usable coordinates instead of listing it in `skipped`. */
  strict?: boolean;
  /** `'center'` turns each line or polygon into one point, its centroid. By default they are listed in `skipped`. */
  shapes?: 'center';
}

/** The options of `readPoints`. */
export interface ReadOptions extends ParseOptions {
  /** A workbook's sheet, by name or by number from 1. By default the first that holds positions. */
  sheet?: string | number;
}

/** A row that gave no point. */
export interface SkippedRow {
  /** From 1: the row as a spreadsheet numbers it, the line of JSON Lines, or the item of a JSON, GPX or KML file. */
  row: number;
  reason: string;
}

/** The places of a file. `PointIndex.from` takes it whole. */
export interface ParsedPoints {
  /** x, y, x, y, …, which is longitude first under `geo`. */
  points: Float64Array;
  /** The other columns of each point, by id. Values from CSV are strings. */
  properties: Record<string, unknown>[];
  metric: 'planar' | 'geo';
  skipped: SkippedRow[];
  /** What was assumed where the file did not say, with the option that overrides it. Show these to the user. */
  notes: string[];
}

/** What the steps of one read share. */
export interface Reading {
  options: ReadOptions;
  notes: string[];
  /** Called now and then with the number of rows read so far. */
  onProgress?: (rows: number) => void;
}

/** The positions in one row as x, y, x, y, …, or the reason why it has none. */
export type Located = number[] | string;

export type Row = readonly unknown[];

/** A row with its number from 1, which counts blank rows too. */
export interface NumberedRow<Cell> {
  number: number;
  cells: Cell[];
}

/** The column names and some rows of a file: enough to tell where its positions are. */
export interface Sample {
  names: string[];
  rows: Row[];
  /** What stood between the cells, in delimited text. */
  separator?: string;
}

/** One way to find the positions in a file's rows. */
export interface Layout {
  /** The columns that it reads. */
  columns: number[];
  metric: 'planar' | 'geo';
  /** What it assumes. */
  notes: string[];
  locate(row: Row): Located;
}

/** An object in a JSON file. */
export type Item = Record<string, unknown>;

/** How to get the position and the properties of one kind of item. */
export interface ItemReader {
  metric: Layout['metric'];
  locate(item: Item): Located;
  properties(item: Item): Item;
}
