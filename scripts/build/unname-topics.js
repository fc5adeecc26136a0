// `defineFamily` reads only the values of a topic's exports, so the build passes it those and leaves out their names.

const TOPIC_IMPORT = /^import \* as (\w+) from ['"](.*)['"];$/gm;

export const unnameTopics = {
  name: 'unname-topics',
  transform: {
    filter: { id: /src[\\/]functions[\\/]/, code: /= defineFamily\(/ },
    async handler(code, id) {
      let result = code;
      for (const [statement, topic, path] of code.matchAll(TOPIC_IMPORT)) {
        const { exports } = await this.load(await this.resolve(path, id));
        if (exports.includes('*')) continue;
        const locals = exports.toSorted().map((name) => [name, `${topic}_${name}`]);
        const imports = `import { ${locals.map((pair) => pair.join(' as '))} } from '${path}';`;
        result = result.replace(statement, `${imports} const ${topic} = [${locals.map(([, local]) => local)}];`);
      }
      return result;
    },
  },
};
