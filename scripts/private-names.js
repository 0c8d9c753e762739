// Finds the `private` members that the bundler may shorten, which a user's minifier cannot know to be safe.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';

const isThis = (node) => node?.kind === ts.SyntaxKind.ThisKeyword;
const isPrivate = (node) => (ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Private) !== 0;

/** The name of the property that a node declares or uses, unless it is reached through `this`. */
function otherProperty(node) {
  if (ts.isPropertyAccessExpression(node)) return isThis(node.expression) ? undefined : node.name;
  if (ts.isBindingElement(node)) {
    return isThis(node.parent.parent.initializer) ? undefined : (node.propertyName ?? node.name);
  }
  const declares = ts.isClassElement(node) || ts.isTypeElement(node) || ts.isObjectLiteralElement(node);
  return declares || ts.isParameterPropertyDeclaration(node, node.parent ?? node) ? node.name : undefined;
}

/** Matches the names that are private members in a folder, and no other kind of property anywhere in it. */
export function privateNames(folder) {
  const [privates, others] = [new Set(), new Set()];
  function visit(node) {
    if (node.name && isPrivate(node)) privates.add(node.name.text);
    else others.add(otherProperty(node)?.text);
    ts.forEachChild(node, visit);
  }
  for (const file of readdirSync(folder, { recursive: true }).filter((name) => name.endsWith('.ts'))) {
    visit(ts.createSourceFile(file, readFileSync(join(folder, file), 'utf8'), ts.ScriptTarget.Latest, true));
  }
  return new RegExp(`^(${[...privates].filter((name) => !others.has(name)).join('|')})$`);
}
