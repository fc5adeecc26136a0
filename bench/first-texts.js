// New text in a fresh process, before the engine has optimised anything: `node first-texts.js chexpr` or `cel-js`.
import { rows, workloads } from './workloads.js';

const TEXT_COUNT = 3000;

const { compile } = await import('../dist/index.js');
const { cel } = await import('./peers.js');
const run = process.argv[2] === 'chexpr' ? (w, row) => compile(w.sql).evaluate(row) : (w, row) => cel.parse(w.cel)(row);

const start = process.hrtime.bigint();
for (let i = 0; i < TEXT_COUNT; i++) run(workloads[i % workloads.length], rows[i % rows.length]);
console.log(Number(process.hrtime.bigint() - start) / TEXT_COUNT);
