import { createGunzip } from 'node:zlib';
import { UnreadableInput } from '../errors.js';

/** gzip reaches about 1,000 to 1 only on one byte or short line repeated. Real tables stay far below this. */
const MOST_RATIO = 500;
const FREE_LENGTH = 2 ** 25;

/** Unpacks each chunk whole before handing it on, so that a bomb is refused before any time is spent on its rows. */
export async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const stream = createGunzip({ chunkSize: 2 ** 16 });
  const pieces: Buffer[] = [];
  let [packed, unpacked] = [0, 0];
  let fail: (error: Error) => void = () => {};
  const until = (start: (done: () => void) => void) =>
    new Promise<void>((resolve, reject) => {
      fail = reject;
      start(resolve);
    });
  stream.on('error', ({ message }) => fail(new UnreadableInput(`its gzip data is damaged or cut off (${message})`)));
  stream.on('data', (piece: Buffer) => {
    pieces.push(piece);
    unpacked += piece.length;
    if (unpacked <= FREE_LENGTH || unpacked <= MOST_RATIO * packed) return;
    fail(
      new UnreadableInput(`it unpacks to over ${MOST_RATIO} times its size. If that is right, pipe it through gunzip.`),
    );
  });
  try {
    for await (const chunk of chunks) {
      packed += chunk.length;
      await until((done) => stream.write(chunk, (error) => error || done()));
      yield* pieces.splice(0);
    }
    if (!stream.readableEnded) await until((done) => stream.once('end', done).end());
    yield* pieces.splice(0);
  } finally {
    stream.destroy();
  }
}
