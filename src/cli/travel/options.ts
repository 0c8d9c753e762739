// The flags of --travel that nearest, meet and route share.
import { type Command, InvalidArgumentError, Option } from 'commander';
import type { TravelMode } from '../../travel/index.js';
import { wholeNumber } from '../arguments.js';
import { UsageError } from '../terminal.js';

export const MANNERS: Record<TravelMode, string> = { foot: 'on foot', bike: 'by bike', car: 'by car' };
export const NOT_EXACT =
  'This answer is not exact: a quicker one may exist. ' +
  'The search ran out of its --budget or --time-limit, or a trip beat the top speed.';
export const NO_WAY = 'The router found no way. Check that its map covers the places and your positions.';
const ENGINES = ['map', 'osrm', 'valhalla'] as const;
const FOR_SERVERS = ['topSpeed', 'maxCells'] as const;
const KILOMETRES_AN_HOUR = 1000 / 3600;

export interface TravelOptions {
  travel?: TravelMode;
  map?: string;
  osrm?: string;
  valhalla?: string;
  cacheDir?: string;
  /** In metres a second. */
  topSpeed?: number;
  maxCells?: number;
  budget?: number;
  timeLimit?: number;
}

export function addTravelOptions(command: Command): Command {
  return command
    .optionsGroup('By travel time:')
    .addOption(new Option('--travel <mode>', 'go by the time along the streets').choices(Object.keys(MANNERS)))
    .option('--map <file>', 'route on this .osm.pbf file, with no server')
    .option('--osrm <url>', 'ask this OSRM server')
    .option('--valhalla <url>', 'ask this Valhalla server')
    .option('--cache-dir <folder>', 'where to keep the tiles that are built from --map')
    .option('--top-speed <km/h>', "a speed that no trip of the server's beats", speed)
    .option('--max-cells <number>', 'the most travel times that the server gives at once', wholeNumber(1))
    .option('--budget <cells>', 'the most travel times to ask for in one search', wholeNumber(1));
}

/** `own` are the subcommand's options that mean nothing without --travel. */
export function checkTravelOptions<Options extends TravelOptions>(
  options: Options,
  own: (keyof Options & string)[],
): void {
  const isGiven = (name: keyof Options): boolean => options[name] !== undefined;
  const refuse = (names: readonly (keyof Options & string)[], reason: string): void => {
    const flag = names.find(isGiven)?.replace(/[A-Z]/, (capital) => `-${capital.toLowerCase()}`);
    if (flag) throw new UsageError(`--${flag} ${reason}.`);
  };
  if (!options.travel) {
    refuse([...ENGINES, ...FOR_SERVERS, 'cacheDir', 'budget', ...own], 'needs --travel foot, bike or car');
  } else if (ENGINES.filter(isGiven).length !== 1) {
    throw new UsageError('--travel needs exactly one of --map FILE, --osrm URL and --valhalla URL.');
  } else if (isGiven('map')) {
    refuse(FOR_SERVERS, 'is for a server, not for --map');
  } else {
    refuse(['cacheDir'], 'is for --map, not for a server');
  }
}

function speed(text: string): number {
  const value = Number(text.replace(/ ?km\/?h$/i, ''));
  if (value > 0 && Number.isFinite(value)) return value * KILOMETRES_AN_HOUR;
  throw new InvalidArgumentError('Give kilometres an hour, such as 130.');
}
