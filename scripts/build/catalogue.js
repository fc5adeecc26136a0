// Fills in `CATALOGUE`.
import { resolve } from 'node:path';

const CATALOGUE = resolve('src/functions/framework/catalogue.ts');

export const catalogueOf = (listings) => ({
  name: 'catalogue',
  load: (id) => (id === CATALOGUE ? `export const CATALOGUE = ${JSON.stringify(listings)};` : null),
});

/** Where nothing is deferred, the catalogue only tells which family has an unknown name, in any letter case. */
export function namesByFamily(listings) {
  return [...new Set(listings.map(({ family }) => family))].map((family) => {
    const names = listings.flatMap((listing) =>
      listing.family === family ? listing.names.toLowerCase().split(' ') : [],
    );
    return { family, names: [...new Set(names)].sort().join(' ') };
  });
}
