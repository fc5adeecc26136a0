import { chexpr } from 'chexpr/codemirror';
import { createEnvironment } from 'chexpr/core';
import { EditorView } from 'codemirror';

const environment = createEnvironment();
export const view = new EditorView({
  extensions: [chexpr({ environment, options: { variables: { n: 'UInt8' }, advice: true } })],
});

// @ts-expect-error: the extension brings no functions of its own
chexpr({ options: {} });
