// esbuild turns every top-level `const` into `var` when it bundles. V8 then reloads and rechecks those values in hot
// loops, which costs the updates and the TypeScript twins about a fifth of their speed. This turns them back,
// and moves nothing to another line, so that the source maps still hold.
import ts from 'typescript';

const { SyntaxKind } = ts;

/** What a node assigns to, if anything. */
function targetOf(node) {
  if (ts.isBinaryExpression(node)) {
    const { kind } = node.operatorToken;
    return kind >= SyntaxKind.FirstAssignment && kind <= SyntaxKind.LastAssignment ? node.left : undefined;
  }
  if (node.operator === SyntaxKind.PlusPlusToken || node.operator === SyntaxKind.MinusMinusToken) return node.operand;
  return ts.isForOfStatement(node) || ts.isForInStatement(node) ? node.initializer : undefined;
}

/** The names that are assigned in any scope, which errs on the side of leaving a `var`. */
function assignedNames(file) {
  const names = new Set();
  function addNames(target) {
    if (ts.isIdentifier(target)) names.add(target.text);
    else if (!ts.isPropertyAccessExpression(target) && !ts.isElementAccessExpression(target)) {
      ts.forEachChild(target, addNames);
    }
  }
  (function visit(node) {
    const target = targetOf(node);
    if (target) addNames(target);
    ts.forEachChild(node, visit);
  })(file);
  return names;
}

export function restoreConst(code) {
  const file = ts.createSourceFile('bundle.js', code, ts.ScriptTarget.Latest, true);
  const assigned = assignedNames(file);
  const declare = (declaration) => {
    const { name, initializer } = declaration;
    const isConstant = initializer && ts.isIdentifier(name) && !assigned.has(name.text);
    return `${isConstant ? 'const' : 'var'} ${declaration.getFullText().replace(/^ /, '')};`;
  };
  // From the end, so that the offsets of earlier statements hold.
  for (const statement of file.statements.filter(ts.isVariableStatement).reverse()) {
    const declarations = statement.declarationList.declarations.map(declare).join(' ');
    code = code.slice(0, statement.getStart()) + declarations + code.slice(statement.end);
  }
  return code;
}
