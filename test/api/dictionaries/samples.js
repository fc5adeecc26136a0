// Dictionaries that both chexpr and the engine are given. Values are as ClickHouse's JSON output writes them.
export const SAMPLES = {
  plans: {
    key: { id: 'UInt64' },
    attributes: {
      name: 'String',
      seats: 'UInt32',
      note: 'Nullable(String)',
      tags: 'Array(String)',
      price: 'Decimal(9, 2)',
      share: 'Float32',
      since: 'Date',
      renewed: "DateTime('Asia/Tokyo')",
      owner: 'UUID',
      host: 'IPv4',
    },
    rows: [
      {
        id: 7,
        name: 'pro',
        seats: 5,
        note: null,
        tags: ['a', 'é'],
        price: '19.99',
        share: 0.1,
        since: '2023-04-01',
        renewed: '2024-04-01 09:30:00',
        owner: '0b8a3f52-6c1d-4e7a-9f10-2d4c6e8a0b1c',
        host: '10.0.0.7',
      },
    ],
  },
  countries: {
    key: { code: 'String' },
    attributes: { zone: 'Int8' },
    rows: [
      { code: '7', zone: -3 },
      { code: 'é', zone: 1 },
    ],
  },
  holidays: { key: { day: 'Date' }, attributes: { name: 'String' }, rows: [{ day: '2024-05-01', name: 'May Day' }] },
  rates: {
    key: { country: 'String', band: 'Int8' },
    attributes: { percent: 'Float64' },
    rows: [
      { country: 'DE', band: 1, percent: 19 },
      { country: 'DE', band: 2, percent: 7 },
    ],
  },
};

function toOption({ key, attributes, rows }) {
  const [names, types] = [Object.keys(key), Object.values(key)];
  const keyOf = (row) => (names.length > 1 ? names.map((name) => row[name]) : row[names[0]]);
  return {
    key: names.length > 1 ? `Tuple(${types})` : types[0],
    attributes,
    rows: new Map(rows.map((row) => [keyOf(row), row])),
  };
}

export const dictionaries = Object.fromEntries(
  Object.entries(SAMPLES).map(([name, sample]) => [name, toOption(sample)]),
);
