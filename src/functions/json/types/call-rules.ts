// The type that ClickHouse gives to a function's result over a Dynamic.
import {
  ArrayType,
  type CallRules,
  type DataType,
  Float64,
  Int64,
  nullable,
  StringType,
  TupleType,
  UInt8,
  UInt32,
  UInt64,
} from '../../../types/index.js';

const names = (patterns: string) => new RegExp(`^(?:${patterns.trim().split(/\s+/).join('|')})$`);

/** Those whose result has a Nullable type of its own. For any other it is Dynamic, even where the type never varies. */
const HAS_OWN_TYPE = names(String.raw`
  throwIf is(Finite|Infinite|NaN|ValidUTF8|IPv6String)
  a?(sin|cos|tan)h? erfc? exp(2|10)? log(2|10|1p)? sqrt cbrt [lt]gamma sigmoid degrees radians
  pow atan2 hypot (min|max)2 bitTestA\w+ bitmaskToList countDigits arrayUniq has(All|Any|Substr|Token\w*)
  (not)?[eE]mpty length(UTF8)? ascii char space bar repeat soundex firstLine basename concat\w* format arrayStringConcat
  i?like notI?Like match extract regexp\w+ replace\w+ position\w* locate count(Matches|Substrings)\w* compareSubstrings
  (starts|ends)With\w* (left|right|lower|upper|initcap|substring|overlay|normalize)\w* (reverse|caseFold|toValid|removeDiacritics)UTF8
  (un)?(hex|bin) (tryB|b)ase\d+\w+ (en|de)code\w+ convertCharset appendTrailingCharIfAbsent naturalSortKey
  formatReadable\w+ parseTimeDelta to(Decimal|JSON)String toStringCutToZero simpleJSON\w+ JSON_\w+
  age dateDiff timeDiff dateName monthName timezoneOffset toDayOf(Week|Year) toDays\w+ to(Year)?Week toISOYear
  toRelative\w+ to\w+NumSinceEpoch toYYYY\w+ toUnixTimestamp64\w+
  (city|farm|sip|metro|murmur|xx|wy|int|java|hive|URL|\w+Murmur|\w+Consistent)Hash\w* farmFingerprint64 xxh3\w*
  (tryDe|de|en)crypt HMAC halfMD5 CRC\w+
  random(PrintableASCII|String(UTF8)?) dateTime64ToSnowflakeID geohashEncode (morton|hilbert)Encode firstSignificantSubdomain\w* cut\w+ domain\w* topLevelDomain\w* protocol netloc path(Full)? queryString\w* fragment extractURLParameter
  (IPv\d|MAC|UUID)NumToString\w* (IPv\d|MAC)StringTo\w+
`);

/** Tests, whose type holds whether or not a sample fits the other arguments. */
const IS_TEST = names('(not)?[eE]quals (less|greater)(OrEquals)? not xor pointInPolygon');

const IS_WIDENED = names('to(Year|Quarter|Month|ISOWeek|DayOfMonth|Hour|Minute|(Milli|Micro|Nano)second|Second)');

export function callRulesOf(dynamic: () => DataType, time: DataType): CallRules {
  return {
    samples: [
      StringType,
      UInt32,
      time,
      ...[StringType, UInt32].map((type) => new ArrayType(type)),
      Float64,
      new TupleType([UInt64, UInt64]),
    ],
    resultOf(name, usual) {
      if (IS_TEST.test(name)) return nullable(UInt8);
      const own = IS_WIDENED.test(name) ? Int64 : HAS_OWN_TYPE.test(name) ? usual() : undefined;
      return own?.canBeNullable ? nullable(own) : dynamic();
    },
  };
}
