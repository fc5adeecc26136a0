import { defineFamily } from '../framework/index.js';
import * as counting from './counting.js';
import * as curves from './curves.js';
import * as logic from './logic.js';
import * as positions from './positions.js';
import * as shifts from './shifts.js';

export const bit = defineFamily('bit', [curves, counting, logic, positions, shifts]);
