// A ZIP archive, whose files are unpacked one by one within a shared limit. The only file that knows zip.js.
import { type FileEntry, Uint8ArrayReader, Uint8ArrayWriter, ZipReader } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { HereaboutsError } from '../../checks/errors.js';
import { convertWithGdal } from '../conversions.js';
import { SHAPEFILE } from '../file-kinds.js';
import { checkUnpackedSize, MAX_ARCHIVE_FILES, tooLarge } from '../limits.js';
import { badFile, escapeControls, quoteAll } from '../messages.js';

/** What macOS adds to an archive. */
const CLUTTER = /(?:^|\/)(?:__MACOSX\/|\._|\.DS_Store$)/;
const DATA_FILE = /\.(?:[ct]sv|txt|(?:geo|nd)?jsonl?|gpx|kmz|xls[xm]|gz|zip)$/i;
const ABOUT_THE_DATA = /(?:^|\/)(?:readme|licen[cs]e)[^/]*$/i;

const OTHER_KINDS: [file: RegExp, advice: string][] = [
  [/\.shp$/i, SHAPEFILE],
  [/\.gpkg$/i, `a GeoPackage. ${convertWithGdal('places.gpkg')}`],
  [/\.gdbtable$/i, `a file geodatabase. ${convertWithGdal('places.gdb')}`],
  [/^xl\/workbook\.bin$/i, 'a binary Excel workbook (.xlsb). Save it as .xlsx.'],
  [/^content\.xml$/, 'an OpenDocument file. Save it as .xlsx or CSV.'],
  [/\.iwa$/, 'a Numbers document. Export it as .xlsx or CSV.'],
];

export class Archive {
  private unpackedBytes = 0;

  /** `files` are by their names in lower case, since a workbook may name its parts in any case. */
  private constructor(private readonly files: Map<string, FileEntry>) {}

  static async open(bytes: Uint8Array): Promise<Archive> {
    // Some writers of workbooks disagree with themselves in a file's two headers. The checksum still finds damage.
    const options = { useWebWorkers: false, checkCrc32: true, strictness: 'tolerant' } as const;
    const reader = new ZipReader(new Uint8ArrayReader(bytes), options);
    const files = new Map<string, FileEntry>();
    let count = 0;
    try {
      for await (const entry of reader.getEntriesGenerator()) {
        if (++count > MAX_ARCHIVE_FILES) throw tooLarge(MAX_ARCHIVE_FILES, 'files in it');
        if (!entry.directory && !CLUTTER.test(entry.filename)) files.set(keyOf(entry.filename), entry);
      }
    } catch (error) {
      throw error instanceof HereaboutsError ? error : damaged(error);
    }
    return new Archive(files);
  }

  holds(name: string): boolean {
    return this.files.has(keyOf(name));
  }

  isWorkbook(): boolean {
    return this.namesLike(/^\/?xl[/\\]workbook\d*\.xml$/i).length > 0;
  }

  /** All of them, since the main one may only link to the others. */
  kmlFiles(): string[] {
    return this.namesLike(/\.kml$/i);
  }

  /** The one file that may hold places. */
  onlyDataFile(): string {
    const other = OTHER_KINDS.find(([file]) => this.namesLike(file).length > 0);
    if (other) throw badFile(`The ZIP archive holds ${other[1]}`);
    const all = this.namesLike(/./);
    const data = all.length === 1 ? all : all.filter((name) => DATA_FILE.test(name) && !ABOUT_THE_DATA.test(name));
    if (data.length === 1) return data[0];
    throw badFile(`The ZIP archive holds ${quoteAll(all) || 'no file'}. Unpack it, and read the one with the places.`);
  }

  /** Refuses by the stated size, before any work. zip.js stops a file that grows past what it states. */
  async unpack(name: string): Promise<Uint8Array> {
    const entry = this.files.get(keyOf(name));
    if (!entry) throw badFile(`The file is damaged: its part ${quoteAll([name])} is missing.`);
    if (entry.encrypted) throw badFile('The ZIP archive has a password. Unpack it first.');
    checkUnpackedSize((this.unpackedBytes += entry.uncompressedSize));
    try {
      return await entry.getData(new Uint8ArrayWriter());
    } catch (error) {
      throw damaged(error);
    }
  }

  private namesLike(pattern: RegExp): string[] {
    return [...this.files.values()].map(({ filename }) => filename).filter((name) => pattern.test(name));
  }
}

function keyOf(name: string): string {
  return name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();
}

function damaged(error: unknown): HereaboutsError {
  const reason = escapeControls(error instanceof Error ? error.message : String(error));
  return badFile(`The workbook or ZIP archive cannot be unpacked. It may be damaged or cut short (${reason}).`);
}
