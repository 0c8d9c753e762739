// Finds the members of classes that the bundler may shorten, which a user's minifier cannot know to be safe.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const PUBLIC_CLASSES = ['HereaboutsError', 'PointIndex', 'QueryPool'];
/** Where the properties of everything that we did not write are declared. */
const FOREIGN_TYPES = ['typescript/lib', '@types', 'commander/typings', 'piscina/dist'];

function* syntaxTrees(folder, pattern) {
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => pattern.test(name))) {
    yield ts.createSourceFile(file, readFileSync(join(folder, file), 'utf8'), ts.ScriptTarget.Latest, true);
  }
}

function visit(node, work) {
  work(node);
  ts.forEachChild(node, (child) => visit(child, work));
}

/** The class that a node is a member of, if any. */
function classOf(node) {
  if (ts.isClassElement(node)) return node.parent;
  return node.parent && ts.isParameterPropertyDeclaration(node, node.parent) ? node.parent.parent : undefined;
}

/**
 * Matches the names that only the internal classes of a folder declare: no public class, type, literal or library.
 * So a property of a user's object needs a type or a literal that names it, if a class has a member of that name.
 */
export function internalNames(folder) {
  const [internal, others] = [new Set(), new Set()];
  const note = (isOurs) => (node) => {
    const owner = classOf(node);
    if (isOurs && owner && !PUBLIC_CLASSES.includes(owner.name?.text)) internal.add(node.name?.text);
    else if (owner || ts.isTypeElement(node) || ts.isObjectLiteralElement(node)) others.add(node.name?.text);
  };
  for (const tree of syntaxTrees(folder, /\.ts$/)) visit(tree, note(true));
  for (const types of FOREIGN_TYPES) {
    for (const tree of syntaxTrees(join('node_modules', types), /\.d\.ts$/)) visit(tree, note(false));
  }
  return new RegExp(`^(${[...internal].filter((name) => /^\w+$/.test(name ?? '') && !others.has(name)).join('|')})$`);
}
