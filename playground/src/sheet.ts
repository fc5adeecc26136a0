const FIELDS = ['expression', 'rows', 'types', 'timezone', 'missing', 'lazy'] as const;

/** All that the user has typed or switched. It lives in the URL's fragment, so a link or a reload brings it back. */
export type Sheet = Readonly<Record<(typeof FIELDS)[number], string>>;

export const fragmentOf = (sheet: Partial<Sheet>): string =>
  `#${new URLSearchParams(FIELDS.map((name) => [name, sheet[name] ?? '']))}`;

export function sheetOf(fragment: string): Sheet {
  const given = new URLSearchParams(fragment.slice(1));
  return Object.fromEntries(FIELDS.map((name) => [name, given.get(name) ?? ''])) as Sheet;
}
