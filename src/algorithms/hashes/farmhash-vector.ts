// From 512 bytes on, FarmHash on x86-64 works in twelve 128-bit registers and gives other values than elsewhere.
import { lazy } from '../caches/lazy.js';
import type { Bytes } from '../text/utf8.js';
import { K1, K2 } from './city-parts.js';
import { farmHash64Portable } from './farmhash.js';
import { bytes32, carry, read32, type Word64, word32 } from './word64.js';

const SHORTEST = 512;
const BLOCK = 256;

/**
 * The algorithm is a long list of steps with no pattern, so it is written as data. The registers are a to l,
 * and z is the input. `x+y` adds in 64-bit lanes, `x^y` XORs, `x=y` copies and `x:y` swaps; `x*` multiplies each
 * 32-bit lane by its factor, and `x~` shuffles the bytes.
 */
const REGISTERS = 'abcdefghijklz';

/** After a and b have the seeds. */
const START = 'c=a c~ d=b d~ e=a e^b f=b f^c g=c g^e i=c i* l+c';

/** One for each 16 bytes of a block. */
const ROUNDS = [
  'a+z b~ c^a e^z e^b a:g',
  'f+z g~ i~ h^f a^z a^g f:l',
  'b+z c~ e~ f^z f^c k:e',
  'g+z h~ a~ i^g b^z b+h',
  'c+z f~ e+c g^z g^l i:c',
  'h^z i~ b~ a+h c+z c+i b:h',
  'e~ g~ i* f^l h^z h+e g:a',
  'i+z a~ c~ b^i k^z k^a l:f',
  'e+z f~ h~ g+e i^z i^f e:k',
  'a+z b~ c+a e^z e^b',
  'f+z g~ i~ h^f a^z a^g c:i',
  'b+z c~ e~ f* f^z f^c h:b',
  'g+z h~ a~ i+g b^z b^h a:g',
  'c+z f~ e^c g^z g^j f:l',
  'h+z i~ b~ a^h c^z c^i k:e',
  'd+z e~ g~ h* f+d h^z h^e d:j',
];

const FINISH = 'a* a~ a* d* d~ d* j* j~ j* b* b~ b* a+l d^h j+i b+k e+d f+j g^b c+a';
/** The registers that are hashed for the result, in order. */
const RESULT = 'adjbefgc';

const FACTORS = Int32Array.of(0xcc9e2d51, 0x343e33ed, 0x4554fa03, 0xbdd63339);
const SHUFFLE = [1, 3, 7, 0, 13, 14, 2, 12, 9, 6, 15, 8, 5, 10, 11, 4];

/** Four 32-bit lanes for each register, lowest first. */
const lanes = new Int32Array(4 * REGISTERS.length);
const offsetOf = (register: string): number => 4 * REGISTERS.indexOf(register);
const INPUT = offsetOf('z');

interface Step {
  readonly operator: string;
  readonly target: number;
  readonly source: number;
}

const parse = (program: string): Step[] =>
  program.split(' ').map(([target, operator, source = target]) => ({
    operator,
    target: offsetOf(target),
    source: offsetOf(source),
  }));

const programs = lazy(() => ({
  start: parse(START),
  rounds: ROUNDS.map(parse),
  addLength: parse('g* g+z'),
  addRest: parse('i* i+z'),
  addInput: parse('h+z'),
  finish: parse(FINISH),
}));

function addLanes(target: number, source: number): void {
  const low = (lanes[target] + lanes[source]) | 0;
  lanes[target + 1] += lanes[source + 1] + carry(low, lanes[source]);
  lanes[target] = low;
}

function shuffledLane(register: number, lane: number): number {
  let value = 0;
  for (let i = 4 * lane + 3; i >= 4 * lane; i--) {
    value = (value << 8) | ((lanes[register + (SHUFFLE[i] >> 2)] >>> (8 * (SHUFFLE[i] & 3))) & 255);
  }
  return value;
}

function load(register: number, first: number, second: number, third = 0, fourth = 0): void {
  lanes[register] = first;
  lanes[register + 1] = second;
  lanes[register + 2] = third;
  lanes[register + 3] = fourth;
}

function run(steps: readonly Step[]): void {
  for (const { operator, target, source } of steps) {
    if (operator === '~') {
      load(target, shuffledLane(target, 0), shuffledLane(target, 1), shuffledLane(target, 2), shuffledLane(target, 3));
    } else if (operator === '+') {
      addLanes(target, source);
      addLanes(target + 2, source + 2);
    } else {
      for (let i = 0; i < 4; i++) {
        const old = lanes[target + i];
        if (operator === '^') lanes[target + i] ^= lanes[source + i];
        else lanes[target + i] = operator === '*' ? Math.imul(old, FACTORS[i]) : lanes[source + i];
        if (operator === ':') lanes[source + i] = old;
      }
    }
  }
}

const loadWord = (register: string, word: Word64): void => load(offsetOf(register), word.low, word.high);
const fill = (register: string, lane: number): void => load(offsetOf(register), lane, lane, lane, lane);

function seed(): void {
  const sums = K2.add(word32(113)).mul(K1.add(word32(9)));
  const turnedSecond = K1.rotateRight(30).add(word32(111));
  const turned = K2.rotateRight(23).add(word32(27)).mul(turnedSecond);
  loadWord('a', K2);
  loadWord('b', K1);
  fill('h', sums.high);
  fill('j', turned.high);
  fill('k', turned.low);
  fill('l', sums.low);
  run(programs().start);
}

/** FarmHash's Hash64 as a server on x86-64 gives it. */
export function farmHash64(bytes: Bytes): Word64 {
  const { length } = bytes;
  if (length < SHORTEST) return farmHash64Portable(bytes);
  const { rounds, addLength, addRest, addInput, finish } = programs();
  const end = length - (length % BLOCK);
  seed();
  for (let at = 0; at < end; at += 16) {
    load(INPUT, read32(bytes, at), read32(bytes, at + 4), read32(bytes, at + 8), read32(bytes, at + 12));
    run(rounds[(at % BLOCK) >> 4]);
  }
  loadWord('z', word32(length));
  run(addLength);
  if (end < length) {
    const i = offsetOf('i');
    load(INPUT, lanes[i + 1], lanes[i + 2], lanes[i + 3], lanes[i]);
    run(addInput);
    loadWord('z', farmHash64Portable(bytes.slice(end)));
    run(addRest);
  }
  run(finish);
  const result = Array.from(RESULT, offsetOf).flatMap((offset) => [...lanes.subarray(offset, offset + 4)]);
  return farmHash64Portable(result.map(bytes32).join(''));
}
