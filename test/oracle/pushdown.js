// Checks toSQL of the built package against the engine, and exits with 1 on any difference.
//   node test/oracle/pushdown.js          rules select the same rows, parameters keep their values, no other table is read
//   node test/oracle/pushdown.js FOLDER   also, each case in FOLDER/*.jsonl that passes here must pass there
import { checkCases } from './pushdown/cases.js';
import { checkParameters } from './pushdown/parameters.js';
import { checkReach } from './pushdown/reach.js';
import { checkRules } from './pushdown/rules.js';

const [folder] = process.argv.slice(2);
const differences =
  (await checkRules()) + (await checkParameters()) + (await checkReach()) + (folder ? await checkCases(folder) : 0);
process.exitCode = differences > 0 ? 1 : 0;
