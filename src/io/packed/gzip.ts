import { Inflate } from 'pako';
import { checkUnpackedSize } from '../limits.js';
import { badFile } from '../messages.js';

/** Unpacks every member and checks its checksum. It stops as soon as the output is past the limit. */
export function gunzip(bytes: Uint8Array): Uint8Array {
  const inflate = new Inflate();
  const keep = inflate.onData.bind(inflate);
  let size = 0;
  inflate.onData = (chunk) => {
    checkUnpackedSize((size += chunk.length));
    keep(chunk);
  };
  if (!inflate.push(bytes, true)) throw badFile(`The gzip file is damaged or cut short (${inflate.msg}).`);
  return inflate.result;
}
