// Keeps the code of a family from running until one of its functions is named. Every call is synchronous, so it cannot
// be fetched later; instead each family is bundled alone and wrapped in a function, which engines only skim.
import { readdirSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { rolldown } from 'rolldown';
import { parseAst } from 'rolldown/parseAst';

const FAMILY_PARTS = resolve('src/functions/framework/family-parts.ts');
const LAZY = resolve('src/algorithms/caches/lazy.ts');
const CHUNK = '\0deferred:';
const literal = JSON.stringify;

/** The modules that call `defineFamily`, but for the core, which nearly every expression needs. */
function findParts() {
  return readdirSync('src/functions', { recursive: true })
    .filter((path) => path.endsWith('.ts') && !/^(?:core|framework)\b/.test(path))
    .sort()
    .flatMap((path) => {
      const id = resolve('src/functions', path);
      const name = /^export const (\w+) = defineFamily\(/m.exec(readFileSync(id, 'utf8'))?.[1];
      return name ? { id, name } : [];
    });
}

/** Bundles in memory, leaving as imports the modules whose paths are in `outside`. */
async function chunksOf(options, outside = new Set()) {
  const external = (id) => outside.has(id) || options.external.test(id);
  const bundle = await rolldown({ ...options, external, makeAbsoluteExternalsRelative: false });
  const { output } = await bundle.generate({ format: 'esm' });
  await bundle.close();
  return output;
}

async function modulesReached(options, outside) {
  let ids;
  const collect = {
    name: 'collect',
    buildEnd() {
      ids = [...this.getModuleIds()];
    },
  };
  await chunksOf({ ...options, plugins: [...options.plugins, collect] }, outside);
  return new Set(ids.filter((id) => !outside.has(id) && !id.startsWith('\0')));
}

/** Runs the parts to learn what they hold. */
async function listingsOf(parts, options) {
  const code = parts.map(({ id, name }, i) => `export { ${name} as part${i} } from ${literal(id)};`).join('\n');
  const all = {
    name: 'all',
    resolveId: (id) => (id === '\0all' ? id : null),
    load: (id) => (id === '\0all' ? code : null),
  };
  const [chunk] = await chunksOf({ ...options, input: '\0all', plugins: [all, ...options.plugins] });
  const families = await import(`data:text/javascript;base64,${Buffer.from(chunk.code).toString('base64')}`);
  return parts.map((_, i) => {
    const { name: family, members, types } = families[`part${i}`];
    const names = members.flatMap((member) =>
      'of' in member ? [] : [member.name, ...(member.aliases ?? []), ...(member.anyCaseAliases ?? [])],
    );
    const overloads = members.flatMap(({ of }) => (of && !names.includes(of) ? of : []));
    const listed = (words) => [...new Set(words)].sort().join(' ');
    const bareNames = Object.assign({}, ...members.map((member) => member.bareNames));
    return { family, names: listed(names), overloads: listed(overloads), hasTypes: Boolean(types), bareNames };
  });
}

/** Turns a chunk into a module whose default export runs it, once, and gives its exports. */
function wrapped({ code, fileName }) {
  const [imports, opening, body, exported] = [[`import { lazy as $lazy } from ${literal(LAZY)};`], [], [], []];
  const statements = parseAst(code).body;
  const reassignable = statements.flatMap((node) =>
    node.kind === 'let' ? node.declarations.map(({ id }) => id.name) : [],
  );
  for (const node of statements) {
    const text = code.slice(node.start, node.end);
    if (node.type === 'ExportNamedDeclaration') {
      if (node.source || node.declaration || node.specifiers.some(({ local }) => reassignable.includes(local.name)))
        throw new Error(`${fileName} cannot be deferred, because of: ${text}`);
      exported.push(...node.specifiers.map(({ local, exported: outer }) => `${outer.name}: ${local.name}`));
    } else if (node.type !== 'ImportDeclaration') body.push(text);
    else if (!node.source.value.startsWith('./')) imports.push(text);
    else {
      const run = `$run${imports.length}`;
      imports.push(`import ${run} from ${literal(CHUNK + node.source.value.slice(2))};`);
      const names = node.specifiers.map(({ imported, local }) => `${imported.name}: ${local.name}`);
      opening.push(`const { ${names} } = ${run}();`);
    }
  }
  const lines = [...opening, ...body, `return { ${exported} };`];
  // V8 skims a `function`, but parses an arrow function in a module fully.
  return `${imports.join('\n')}\nexport default /* @__PURE__ */ $lazy(function () {\n${lines.join('\n')}\n});`;
}

/** Gives the plugin for a build with these input options, the parts with their listings, and the modules that it hides. */
export async function deferFamilies(options) {
  const parts = findParts();
  const ids = parts.map(({ id }) => id);
  const [eager, listings] = await Promise.all([modulesReached(options, new Set(ids)), listingsOf(parts, options)]);
  const chunks = await chunksOf({ ...options, input: { ...ids } }, eager);

  const modules = new Map(chunks.map((chunk) => [CHUNK + chunk.fileName, wrapped(chunk)]));
  for (const [i, { id, name }] of parts.entries()) {
    const lines = [
      `import { deferFamily } from ${literal(FAMILY_PARTS)};`,
      `import run from ${literal(`${CHUNK}${i}.js`)};`,
      `export const ${name} = /* @__PURE__ */ deferFamily(${i}, () => run().${name});`,
    ];
    modules.set(id, lines.join('\n'));
  }
  return {
    plugin: {
      name: 'defer-families',
      resolveId: (id) => (id.startsWith(CHUNK) ? id : null),
      load: (id) => modules.get(id),
    },
    parts: ids,
    listings,
    moduleIds: chunks.flatMap((chunk) => chunk.moduleIds),
  };
}
