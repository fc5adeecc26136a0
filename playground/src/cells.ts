// The sheet page. Its cells are kept in the URL's fragment, so a link shares them.
import { CellRow } from './cell-row.js';
import type { Edit, Reply } from './cells-model.js';
import { byId } from './dom.js';

const EXAMPLE: [string, string][] = [
  ['guests', '12'],
  ['cost_food', 'guests * 18.50::Decimal(18, 2)'],
  ['cost_room', '150::Decimal(18, 2)'],
  ['total', "arraySum([COLUMNS('^cost_')])"],
  ['each', 'round(total::Decimal(18, 6) / guests, 2)::Decimal(18, 2)'],
  ['note', "if(guests = 0, 'nobody comes', concat('pay ', toDecimalString(each, 2)))"],
];
const TYPING_PAUSE_MS = 120;

const list = byId('cells');
const worker = new Worker('cells-worker.js', { type: 'module' });
let rows: CellRow[] = [];
/** Each waits for the reply to the one before, because a renaming that is refused changes what the next means. */
const waiting: { editOf(): Edit | undefined; onReply?(reply: Reply): void }[] = [];
/** The rows whose formula the sheet has not been given yet. */
const unsent = new Set<CellRow>();
let typing: { readonly row: CellRow; readonly timer: number } | undefined;

function sendNext(): void {
  while (waiting.length > 0) {
    const edit = waiting[0].editOf();
    if (edit) {
      worker.postMessage(edit);
      return;
    }
    waiting.shift();
  }
  list.ariaBusy = String(typing !== undefined);
}

function request(editOf: () => Edit | undefined, onReply?: (reply: Reply) => void): void {
  list.ariaBusy = 'true';
  if (waiting.push({ editOf, ...(onReply && { onReply }) }) === 1) sendNext();
}

function show({ cells, changed }: Reply): void {
  const views = new Map(cells.map((cell) => [cell.name, cell]));
  const marked = new Set(changed);
  for (const row of rows) {
    const view = views.get(row.name);
    if (view) row.show(view, marked.has(row.name), !unsent.has(row));
  }
  const names = changed.filter((name) => views.has(name));
  byId('status').textContent = names.length > 0 ? `Changed: ${names.join(', ')}` : '';
  history.replaceState(null, '', `#${new URLSearchParams(cells.map(({ name, formula }) => [name, formula]))}`);
}

function sendFormula(row: CellRow): void {
  unsent.add(row);
  request(() => (unsent.delete(row) ? { kind: 'set', name: row.name, formula: row.formulaInput.value } : undefined));
}

function endTyping(): void {
  if (!typing) return;
  const { row, timer } = typing;
  clearTimeout(timer);
  typing = undefined;
  sendFormula(row);
}

function sendName(row: CellRow): void {
  const to = row.nameInput.value.trim() || row.name;
  row.nameInput.value = to;
  request(
    () => (to === row.name ? undefined : { kind: 'rename', name: row.name, to }),
    ({ refusal }) => {
      if (refusal === undefined) row.name = to;
      else row.nameInput.value = row.name;
      row.refusal.textContent = refusal ?? '';
    },
  );
}

function remove(row: CellRow): void {
  const at = rows.indexOf(row);
  rows.splice(at, 1);
  ((rows[at] ?? rows[at - 1])?.removeButton ?? byId('add')).focus();
  row.item.remove();
  request(() => ({ kind: 'delete', name: row.name }));
}

function onKey(row: CellRow, field: 'nameInput' | 'formulaInput', event: KeyboardEvent): void {
  if (event.isComposing || event.shiftKey) return;
  const at = rows.indexOf(row);
  const isName = field === 'nameInput';
  if (event.key === 'Enter') (isName ? row.formulaInput : (rows[at + 1]?.formulaInput ?? byId('add'))).focus();
  else if (event.key === 'ArrowDown') rows[at + 1]?.[field].focus();
  else if (event.key === 'ArrowUp') rows[at - 1]?.[field].focus();
  else if (event.key !== 'Escape') return;
  else if (isName) row.nameInput.value = row.name;
  else {
    row.formulaInput.value = row.formulaBefore;
    sendFormula(row);
  }
  event.preventDefault();
}

function addRow(name: string, formula: string): CellRow {
  const row = new CellRow(name);
  const { nameInput, formulaInput } = row;
  formulaInput.value = formula;
  formulaInput.addEventListener('focus', () => {
    row.formulaBefore = formulaInput.value;
  });
  formulaInput.addEventListener('input', () => {
    clearTimeout(typing?.timer);
    unsent.add(row);
    list.ariaBusy = 'true';
    typing = { row, timer: setTimeout(endTyping, TYPING_PAUSE_MS) };
  });
  formulaInput.addEventListener('blur', endTyping);
  nameInput.addEventListener('input', () => row.refusal.replaceChildren());
  nameInput.addEventListener('blur', () => sendName(row));
  for (const field of ['nameInput', 'formulaInput'] as const)
    (row[field] as HTMLElement).addEventListener('keydown', (event) => onKey(row, field, event));
  row.removeButton.addEventListener('click', () => remove(row));
  rows.push(row);
  list.append(row.item);
  return row;
}

function addCell(): void {
  let number = rows.length + 1;
  while (rows.some(({ name, nameInput }) => [name, nameInput.value].includes(`cell_${number}`))) number++;
  const row = addRow(`cell_${number}`, '0');
  sendFormula(row);
  row.nameInput.focus();
  row.nameInput.select();
}

function loadFromAddress(): void {
  const given = [...new Map(new URLSearchParams(location.hash.slice(1)))];
  const cells = given.length > 0 ? given : EXAMPLE;
  list.replaceChildren();
  rows = [];
  for (const [name, formula] of cells) addRow(name, formula);
  request(() => ({ kind: 'load', cells }));
}

worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => {
  waiting.shift()?.onReply?.(data);
  show(data);
  sendNext();
});
worker.addEventListener('error', ({ message = 'it did not load' }) => {
  byId('status').textContent = `The evaluator failed: ${message}`;
});
byId('add').addEventListener('click', addCell);
byId('recalculate').addEventListener('click', () => request(() => ({ kind: 'recalculate' })));
addEventListener('hashchange', loadFromAddress);
loadFromAddress();
