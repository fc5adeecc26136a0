import { readCommand } from '../../src/cli/command.js';
import { openInput } from '../../src/cli/input/chunks.js';
import { wantedVariables } from '../../src/cli/input/task.js';
import { tableReader } from '../../src/cli/table/table-reader.js';

/** The output for a table, read in this process so that many cases stay quick. It rejects with the first error. */
export async function readTable(content, args, chunkLength = 2 ** 16) {
  const bytes = Buffer.from(content);
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkLength) yield bytes.subarray(at, at + chunkLength);
  }
  const command = readCommand([...args, '--input', '-']);
  const reader = await tableReader(await openInput(chunks(), command.encoding), wantedVariables(command), command);
  let output = reader.opening;
  for await (const batch of reader.batches) for (const row of batch) output += reader.outputFor(row);
  return output;
}
