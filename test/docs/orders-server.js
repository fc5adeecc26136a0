// Stands in for a ClickHouse server in the manual's samples. It answers over HTTP from what a client really sent.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { compile } from '../../src/index.js';

const COLUMNS = { id: 'UInt32', price: 'Float64', qty: 'UInt32', placed: "DateTime('UTC')" };
const ORDERS = [
  { id: 1, price: 40, qty: 3, placed: '2024-03-09 23:30:00' },
  { id: 2, price: 40, qty: 2, placed: '2024-03-10 12:00:00' },
  { id: 3, price: 90, qty: 2, placed: '2024-03-09 22:30:00' },
];

function answer(statement, fields) {
  const [, condition] = /^SELECT id FROM orders WHERE (.*) ORDER BY id\b/s.exec(statement);
  const rule = compile(condition, { variables: COLUMNS, timezone: fields.get('session_timezone') ?? undefined });
  return ORDERS.filter((order) => rule.test(order))
    .map(({ id }) => `${JSON.stringify({ id })}\n`)
    .join('');
}

export async function startOrdersServer() {
  const server = createServer(async (request, response) => {
    try {
      response.end(answer(await text(request), new URLSearchParams(request.url.split('?')[1])));
    } catch (error) {
      response.writeHead(400).end(error.message);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return { url: `http://127.0.0.1:${server.address().port}`, close: () => server.close().closeAllConnections() };
}
