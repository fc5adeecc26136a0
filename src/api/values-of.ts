// Reads ClickHouse's type names in TypeScript's type system.

type Space = ' ' | '\n' | '\t';
type Trim<S extends string> = S extends `${Space}${infer Rest}` | `${infer Rest}${Space}` ? Trim<Rest> : S;

type IsBalanced<S extends string> = S extends `${string}(${infer Rest}`
  ? Rest extends `${infer Inside})${infer After}`
    ? IsBalanced<`${Inside}${After}`>
    : false
  : true;

/** The pieces between the commas that are outside parentheses. */
type Split<
  S extends string,
  Begun extends string = '',
  Done extends string[] = [],
> = S extends `${infer Piece},${infer Rest}`
  ? IsBalanced<`${Begun}${Piece}`> extends true
    ? Split<Rest, '', [...Done, Trim<`${Begun}${Piece}`>]>
    : Split<Rest, `${Begun}${Piece},`, Done>
  : [...Done, Trim<`${Begun}${S}`>];

/** Such as a Date, a Luxon time or a decimal.js number. */
interface WithJSON {
  toJSON(): string | number | null;
}

type Numeric = number | bigint;
type Time = string | number | WithJSON;
type Wide = `${'U' | ''}Int${64 | 128 | 256}`;

type PlainTypes = Record<`${'U' | ''}Int${8 | 16 | 32}` | `Float${32 | 64}`, Numeric> &
  Record<Wide, Numeric | string> &
  Record<`Decimal${'' | 32 | 64 | 128 | 256}`, Numeric | string | WithJSON> &
  Record<'Date' | 'Date32' | 'DateTime' | 'DateTime32' | 'DateTime64', Time> &
  Record<'String' | 'FixedString', string | Uint8Array | WithJSON> &
  Record<'UUID' | 'IPv4' | 'IPv6', string> &
  Record<'Bool', boolean | 0 | 1>;

type Labels<S extends string, Found = never> = S extends `${string}${'\\' | "''"}${string}`
  ? string
  : S extends `${string}'${infer Label}'${infer Rest}`
    ? Labels<Rest, Found | Label>
    : Found;

/** `[name, type]`, or `never` for an element that has no name. */
type Field<S extends string> = S extends `\`${infer Name}\`${infer Type}`
  ? [Name, Type]
  : S extends `${infer Name} ${infer Type}`
    ? Name extends `${string}(${string}`
      ? never
      : [Name, Type]
    : never;

type TupleOf<Parts extends string[]> = [Field<Parts[number]>] extends [never]
  ? { readonly [I in keyof Parts]: InputOf<Parts[I]> }
  : Fields<{ [Pair in Field<Parts[number]> as Pair[0]]: InputOf<Pair[1]> }>;

type MapOf<Parts> = Parts extends [infer Key extends string, infer Value extends string]
  ? ReadonlyMap<InputOf<Key>, InputOf<Value>> | Readonly<Record<string, InputOf<Value>>>
  : unknown;

interface TypesWith<Arguments extends string> {
  Nullable: InputOf<Arguments> | null | undefined;
  LowCardinality: InputOf<Arguments>;
  Array: readonly InputOf<Arguments>[] | ReadonlySet<InputOf<Arguments>>;
  Map: MapOf<Split<Arguments>>;
  Tuple: TupleOf<Split<Arguments>>;
  Enum: Labels<Arguments>;
  Enum8: Labels<Arguments>;
  Enum16: Labels<Arguments>;
}

type PlainInput<Name> = Name extends keyof PlainTypes ? PlainTypes[Name] : unknown;

/** `unknown` for a type that takes anything, an alias, or a name that is not a literal. */
type InputOf<Type extends string> =
  Trim<Type> extends `${infer Name}(${infer Arguments})`
    ? Name extends keyof TypesWith<''>
      ? TypesWith<Arguments>[Name]
      : PlainInput<Name>
    : PlainInput<Trim<Type>>;

/** A field that may be `undefined` may be left out. */
type IsOptional<T> = undefined extends T ? true : false;
type Fields<T> = { readonly [Key in keyof T as IsOptional<T[Key]> extends true ? never : Key]: T[Key] } & {
  readonly [Key in keyof T as IsOptional<T[Key]> extends true ? Key : never]?: T[Key];
};

type FirstPart<Name> = Name extends `${infer First}.${string}` ? First : Name;
type Under<Variables, First extends string> = {
  [Name in keyof Variables as Name extends `${First}.${infer Rest}` ? Rest : never]: Variables[Name];
};
/** An object whose fields may all be absent may be so itself. */
type OrAbsent<T> = Record<never, never> extends T ? T | null | undefined : T;

/** The values that fit a `variables` option, which must be written `as const`. Dotted names are nested objects. */
export type ValuesOf<Variables> = Fields<{
  [First in FirstPart<keyof Variables & string>]: First extends keyof Variables
    ? InputOf<Variables[First] & string>
    : OrAbsent<ValuesOf<Under<Variables, First>>>;
}>;
