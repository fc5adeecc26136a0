import type { CellView } from './cells-model.js';
import { element } from './dom.js';

const PLAIN_TEXT = { spellcheck: false, autocapitalize: 'off', autocomplete: 'off' };

/** The elements of one cell. */
export class CellRow {
  readonly nameInput = Object.assign(element('input', 'name'), PLAIN_TEXT);
  readonly formulaInput = Object.assign(element('textarea', 'formula'), PLAIN_TEXT, { rows: 1 });
  readonly removeButton = element('button', 'remove', '×');
  readonly refusal = Object.assign(element('p', 'refusal error'), { role: 'alert' });
  private readonly outcome = element('div', 'outcome');
  readonly item = element(
    'li',
    'cell',
    this.nameInput,
    this.formulaInput,
    this.outcome,
    this.removeButton,
    this.refusal,
  );
  /** The formula as it was when its input got the focus. */
  formulaBefore = '';

  /** `name` is the one that the sheet knows it by, whatever is being typed. */
  constructor(public name: string) {
    this.nameInput.value = name;
  }

  /** Without `isLatest`, the formula that was typed is newer than that of `view`. */
  show(view: CellView, isChanged: boolean, isLatest: boolean): void {
    const { name, formula, text, type, isFaulty } = view;
    if (isLatest && this.formulaInput.value !== formula) {
      this.formulaInput.value = formula;
      this.formulaBefore = formula;
    }
    this.nameInput.ariaLabel = `Name of ${name}`;
    this.formulaInput.ariaLabel = `Formula of ${name}`;
    this.removeButton.ariaLabel = `Delete ${name}`;
    this.formulaInput.ariaInvalid = String(isFaulty);
    this.item.classList.toggle('changed', isChanged);
    const parts = type
      ? [element('span', 'value', text), element('span', 'type', type)]
      : [element('span', 'error', text)];
    this.outcome.replaceChildren(...parts);
  }
}
