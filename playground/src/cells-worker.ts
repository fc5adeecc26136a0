// Holds the sheet off the page's thread, so that a costly formula never holds up typing.
import { createModel, type Edit } from './cells-model.js';

const apply = createModel();

addEventListener('message', ({ data }: MessageEvent<Edit>) => postMessage(apply(data)));
