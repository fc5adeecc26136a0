// Cuts `UNUSED_PARTS` out of the dependencies. Should one be called after all, it is absent or says so.
import { parseAst } from 'rolldown/parseAst';
import { UNUSED_PARTS } from './unused-parts.js';

/** What stands in for a node; `undefined` to keep it and look inside. */
function replacementOf(node, owner, code, { declarations, expressions, dropsErrorTexts }) {
  const isUnused = (name) => declarations.some((pattern) => pattern.test(name));
  switch (node.type) {
    case 'ClassDeclaration':
      return isUnused(node.id.name) ? `var ${node.id.name};` : undefined;
    case 'VariableDeclarator':
      return node.init?.type === 'ClassExpression' && isUnused(node.id.name) ? node.id.name : undefined;
    case 'FunctionDeclaration':
      return isUnused(node.id.name) ? `function ${node.id.name}() { throw new Error('Not in the build'); }` : undefined;
    case 'MethodDefinition':
      return isUnused(`${owner}.${node.key.name}`) ? '' : undefined;
    case 'ThrowStatement':
      return dropsErrorTexts && node.argument.callee?.name === 'Error' ? "throw new Error('Bad grammar');" : undefined;
    default: {
      const text = node.end - node.start < 80 && code.slice(node.start, node.end);
      return Object.hasOwn(expressions, text) ? expressions[text] : undefined;
    }
  }
}

function trimmed(code, parts) {
  let [result, copied] = ['', 0];
  const [removed, read] = [new Set(), new Set()];
  function visit(node, owner) {
    const replacement = replacementOf(node, owner, code, parts);
    if (replacement !== undefined) {
      if (node.static) removed.add(`${owner}.${node.key.name}`);
      result += code.slice(copied, node.start) + replacement;
      copied = node.end;
      return;
    }
    if (node.type === 'MemberExpression') read.add(`${node.object.name}.${node.property.name}`);
    const name = /^(?:ClassDeclaration|VariableDeclarator)$/.test(node.type) ? node.id.name : owner;
    const children = node.type === 'AssignmentExpression' ? [node.right] : Object.values(node).flat();
    for (const child of children.filter((value) => value?.type).sort((a, b) => a.start - b.start)) visit(child, name);
  }
  visit(parseAst(code), '');
  const missed = [...removed].filter((name) => read.has(name));
  if (missed.length > 0) throw new Error(`Listed as unused, but still called: ${missed.join(', ')}`);
  return result + code.slice(copied);
}

/** The build reads each file several times. */
const results = new Map();

export const trimDependencies = {
  name: 'trim-dependencies',
  transform(code, id) {
    const path = id.replaceAll('\\', '/');
    const parts = UNUSED_PARTS.find(({ files }) => files.test(path));
    if (!parts) return null;
    if (parts.hollowFiles?.test(path)) {
      const names = [...code.matchAll(/^export (?:function|const|class|var) (\w+)/gm)];
      return names.map(([, name]) => `export function ${name}() {}\n`).join('');
    }
    if (!results.has(id)) results.set(id, trimmed(code, parts));
    return results.get(id);
  },
};
