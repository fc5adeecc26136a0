// Which names of zones a server knows. Intl takes more: any letter case, and abbreviations such as IST and BST.
import { suggest } from '../text/nearest-name.js';

const NAME = /^(?![A-Z]{3}$)(?!SystemV)[A-Z][-+\w]*(?:\/[A-Z][-+\w]*)*$|^(?:[CEMW]ET|[EHM]ST|GMT|PRC|RO[CK]|UCT)$/;
const LONGEST_NAME = 40;

/** The words in the database's names that are not simply capitalised. */
const IRREGULAR_WORDS = (
  'au es of BajaNorte BajaSur ComodRivadavia DeNoronha DumontDUrville EasterIsland McMurdo ACT CDT CET CHAT CST EDT ' +
  'EET EST GB GMT HST IN LHI MDT MET MST NSW NZ PDT PRC PST ROC ROK SU UCT US UTC WET'
).split(' ');

/** Intl cannot be asked for this: some runtimes answer an alias with another name. */
const inUsualCase = (name: string): string =>
  name
    .toLowerCase()
    .replace(
      /[a-z]+/g,
      (word) => IRREGULAR_WORDS.find((known) => known.toLowerCase() === word) ?? word[0].toUpperCase() + word.slice(1),
    );

/** A format that writes the zone's offset; `undefined` for a name that is no zone's. */
export function formatIn(name: string): Intl.DateTimeFormat | undefined {
  if (name.length > LONGEST_NAME || !NAME.test(name)) return undefined;
  try {
    const format = new Intl.DateTimeFormat('en-US', { timeZone: name, year: 'numeric', timeZoneName: 'longOffset' });
    return name === inUsualCase(name) || name === format.resolvedOptions().timeZone ? format : undefined;
  } catch {
    // Intl does not know it.
    return undefined;
  }
}

export function zoneHint(unknown: string): string {
  const start = unknown.slice(0, LONGEST_NAME);
  const respelt = inUsualCase(start);
  const names = ['UTC', ...Intl.supportedValuesOf('timeZone')];
  const city = `/${start.toLowerCase().replaceAll(' ', '_')}`;
  const meant = formatIn(respelt) ? respelt : names.find((name) => name.toLowerCase().endsWith(city));
  return meant ? `Did you mean ${meant}?` : (suggest(unknown, names) ?? 'Use an IANA name, such as Europe/Berlin.');
}
