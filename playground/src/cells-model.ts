// Applies the edits of the sheet page, and tells how its cells then look.
import { createSheet, ExpressionError, type Sheet } from 'chexpr';

export type Edit =
  | { readonly kind: 'load'; readonly cells: readonly (readonly [name: string, formula: string])[] }
  | { readonly kind: 'set'; readonly name: string; readonly formula: string }
  | { readonly kind: 'rename'; readonly name: string; readonly to: string }
  | { readonly kind: 'delete'; readonly name: string }
  | { readonly kind: 'recalculate' };

export interface CellView {
  readonly name: string;
  readonly formula: string;
  readonly text: string;
  /** Absent for an error. */
  readonly type: string | undefined;
  /** Whether the error is in its own formula. */
  readonly isFaulty: boolean;
}

export interface Reply {
  readonly changed: readonly string[];
  readonly cells: readonly CellView[];
  /** Why the edit was not made. */
  readonly refusal?: string;
}

const LONGEST_TEXT = 2000;

function printed(value: unknown): string {
  const replacer = (_: string, part: unknown) =>
    part instanceof Map
      ? [...part]
      : typeof part === 'bigint' || (typeof part === 'number' && !Number.isFinite(part))
        ? String(part)
        : part;
  const text = value === null ? 'NULL' : typeof value === 'object' ? JSON.stringify(value, replacer) : String(value);
  return text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text;
}

const explained = ({ reason, hint }: ExpressionError) => (hint ? `${reason}. ${hint}` : reason);

function viewOf(sheet: Sheet, name: string): CellView {
  const { value, error } = sheet.get(name);
  const isFaulty = error?.origin === name;
  const text = error ? `${isFaulty ? '' : `In ${error.origin}: `}${explained(error)}` : printed(value);
  return { name, formula: sheet.formulaOf(name) ?? '', text, type: sheet.typeOf(name), isFaulty };
}

export function createModel(): (edit: Edit) => Reply {
  let sheet = createSheet();

  function apply(edit: Edit): string[] {
    switch (edit.kind) {
      case 'load':
        // The values settle the order of the cells, which an object would not for names such as 1.
        sheet = createSheet();
        for (const [name] of edit.cells) sheet.setValue(name, null);
        sheet.update({ formulas: Object.fromEntries(edit.cells) });
        return [];
      case 'set':
        return sheet.setFormula(edit.name, edit.formula);
      case 'rename':
        return sheet.rename(edit.name, edit.to);
      case 'delete':
        return sheet.delete(edit.name);
      case 'recalculate':
        return sheet.recalculate();
    }
  }

  // A type or a formula's text can change where the result does not, so every cell is looked at.
  const views = () => sheet.names.map((name) => viewOf(sheet, name));
  return (edit) => {
    try {
      return { changed: apply(edit), cells: views() };
    } catch (error) {
      if (!(error instanceof ExpressionError)) throw error;
      return {
        changed: [],
        cells: views(),
        refusal: `${error.origin ? `In ${error.origin}: ` : ''}${explained(error)}`,
      };
    }
  };
}
