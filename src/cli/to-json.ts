/** Unlike `JSON.stringify`, it takes a bigint and a Map, and keeps the sign of zero. */
export function toJson(value: unknown): string {
  if (typeof value === 'bigint') return String(value);
  if (Object.is(value, -0)) return '-0';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.map(toJson).join(',')}]`;
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  const keyText = (key: unknown) => (typeof key === 'object' ? toJson(key) : String(key));
  return `{${entries.map(([key, item]) => `${JSON.stringify(keyText(key))}:${toJson(item)}`).join(',')}}`;
}
