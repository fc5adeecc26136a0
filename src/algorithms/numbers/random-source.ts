/** Gives 32 random bits a call, as an unsigned number. */
export type RandomSource = () => number;

const [FIRST_POOL_SIZE, LAST_POOL_SIZE] = [64, 1024];

/** The platform's secure generator, read in batches that grow with use, because each read is slow. */
export function secureRandom(): RandomSource {
  let pool = new Uint32Array(FIRST_POOL_SIZE / 2);
  let left = 0;
  return () => {
    if (left === 0) {
      if (pool.length < LAST_POOL_SIZE) pool = new Uint32Array(2 * pool.length);
      left = crypto.getRandomValues(pool).length;
    }
    return pool[--left];
  };
}

const WARM_UP_ROUNDS = 20;

/** The sfc32 generator: repeatable, statistically sound, and no secret. */
export function seededRandom(seed: number | bigint | string): RandomSource {
  let [a, b, c, counter] = [0x243f6a88, 0x13198a2e, 0x299f31d0, 1];
  const next = () => {
    const result = (a + b + counter) | 0;
    counter = (counter + 1) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + result) | 0;
    return result >>> 0;
  };
  const text = String(seed);
  for (let i = 0; i < text.length; i++) {
    a ^= Math.imul(text.charCodeAt(i), 0x9e3779b1);
    next();
  }
  for (let i = 0; i < WARM_UP_ROUNDS; i++) next();
  return next;
}
