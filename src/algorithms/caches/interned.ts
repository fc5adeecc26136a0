import { BoundedCache } from './bounded-cache.js';
import { asKey } from './own-copy.js';

const LONGEST = 32;
const known = new BoundedCache<string, string>(2048);

/** `asKey` for the short strings that come up again and again. */
export const interned = (text: string): string => (text.length > LONGEST ? text : known.getOrCreate(text, asKey));
