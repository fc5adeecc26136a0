// Checks with the tools that users' projects have.
import { join } from 'node:path';
import { root, run, typeCheck } from './commands.js';
import { checkViteApp } from './vite-app.js';

const tools = join(root, 'test/package');
const tool = (folder, name, ...args) => run(folder, join(tools, 'node_modules/.bin', name), args);
const jest = (environment) => (folder) => tool(folder, 'jest', '--env', environment, '--testRegex', 'rules.spec.cjs');

export const TOOL_CHECKS = {
  publint: (folder, tarball) => tool(folder, 'publint', 'run', tarball, '--strict'),
  'types for every resolution': (folder, tarball) => tool(folder, 'attw', tarball, '--no-definitely-typed'),
  'the oldest TypeScript with node16 resolution': (folder) =>
    typeCheck(folder, tools, ['consumer.ts', 'consumer.cts', 'types.ts'], { module: 'node16' }),
  'the oldest TypeScript with node10 resolution': (folder) =>
    typeCheck(folder, tools, ['consumer.ts'], { module: 'commonjs', moduleResolution: 'node10' }),
  'the types of the CodeMirror extension': (folder) =>
    typeCheck(folder, root, ['editor.ts'], { module: 'ESNext', moduleResolution: 'bundler', lib: ['ES2022', 'DOM'] }),
  Jest: jest('node'),
  'Jest with jsdom': jest('jsdom'),
  'a formula input in a Vite app': checkViteApp,
};
