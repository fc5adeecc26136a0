import { acceptCompletion, autocompletion } from '@codemirror/autocomplete';
import { defaultHighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { linter } from '@codemirror/lint';
import type { Extension } from '@codemirror/state';
import { keymap } from '@codemirror/view';
import type { CheckOptions, Environment } from '../environment.js';
import { ExpressionError } from '../runtime/expression-error.js';
import { completionSource } from './completion.js';
import { diagnosticsOf } from './diagnostics.js';
import { expressionLanguage } from './language.js';
import { signatureHelp } from './signature-help.js';

export interface EditorConfig {
  /** What `createEnvironment` gives. Its functions and variables are those that the editor knows. */
  readonly environment: Pick<Environment, 'check' | 'complete'>;
  /** The options of `check`, added to the environment's. */
  readonly options?: CheckOptions | undefined;
}

const CHECK_DELAY_MS = 300;

/** Highlighting, completion, signature help and underlined diagnostics for CodeMirror 6. */
export function chexpr(config: EditorConfig): Extension {
  if (typeof config?.environment?.complete !== 'function')
    throw new ExpressionError('BAD_ARGUMENTS', 'The extension needs an environment: chexpr({ environment })');
  const { environment, options } = config;
  const check = (source: string) => environment.check(source, options);
  const complete = (source: string, offset: number) => environment.complete(source, offset, options);
  // CodeMirror would only log a bad option, at every keystroke.
  check('1');
  return [
    expressionLanguage,
    syntaxHighlighting(defaultHighlightStyle, { fallback: true }),
    expressionLanguage.data.of({ autocomplete: completionSource(complete) }),
    autocompletion(),
    keymap.of([{ key: 'Tab', run: acceptCompletion }]),
    signatureHelp(complete),
    linter(({ state }) => diagnosticsOf(state.doc.toString(), check), { delay: CHECK_DELAY_MS }),
  ];
}
