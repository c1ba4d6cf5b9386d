import path from 'node:path';
import {root} from './engine.js';
import {execute, scratch} from './programs.js';

const jar = path.join(root, 'node_modules/antlr4ng-cli/antlr4-4.13.2-SNAPSHOT-complete.jar');

/** Runs ANTLR's own interpreter, which prints the tree in brackets. */
export const interpret = (words, options) =>
	execute('java', ['-Xss64m', '-cp', jar, 'org.antlr.v4.gui.Interpreter', ...words], options);

export const antlrTree = (grammar, start, input) =>
	interpret(['G.g4', start, '-tree', 'input'], {cwd: scratch({'G.g4': grammar, input})});

/** One of our trees in JSON, as that interpreter would print it. */
export function asAntlrPrints({symbol, children, text}) {
	if (!children) {
		return symbol === 'EOF' ? '<EOF>' : text;
	}

	return children.length === 0 ? symbol : `(${symbol} ${children.map(child => asAntlrPrints(child)).join(' ')})`;
}
