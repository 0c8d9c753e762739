// Walks XML without building a tree, so that memory goes only to what is kept. The only file that knows htmlparser2.
// @tmcw/togeojson needs a DOM, which takes some hundred times a KML file's size, and it reads lat="48,85" as 48.
import { Parser } from 'htmlparser2';
import { checkTags, MAX_NESTING, tooLarge } from '../limits.js';
import { badFile, quote } from '../messages.js';

export type Attributes = Record<string, string | undefined>;

/** Names have no namespace prefix. `parents` are the open elements, the outermost first. */
export interface XmlVisitor {
  enter?(name: string, attributes: Attributes, parents: readonly string[]): void;
  /** `text` is what stands directly in the element. */
  leave?(name: string, text: string, parents: readonly string[]): void;
}

/** Entities that a DOCTYPE declares are neither expanded nor fetched. */
export function walkXml(xml: string, visitor: XmlVisitor): void {
  checkTags(xml);
  const parents: string[] = [];
  const texts = [''];
  const parser = new Parser(
    {
      onopentag(tag, attributes) {
        if (parents.length === MAX_NESTING) throw tooLarge(MAX_NESTING, 'elements inside each other');
        const name = tag.slice(tag.indexOf(':') + 1);
        visitor.enter?.(name, attributes, parents);
        parents.push(name);
        texts.push('');
      },
      ontext(text) {
        texts[parents.length] += text;
      },
      onclosetag() {
        const [name = '', text = ''] = [parents.pop(), texts.pop()];
        visitor.leave?.(name, text, parents);
      },
    },
    { xmlMode: true },
  );
  parser.write(xml);
  if (parents.length > 0) throw badFile(`The file is cut short: its element ${quote(parents.at(-1))} does not close.`);
}
