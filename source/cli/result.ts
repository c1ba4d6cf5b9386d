import type {Document} from '../text/document.js';

/** What a printed command comes to. `hasErrors` makes its exit status 1. */
export type Result = {document: Document; hasErrors: boolean};
