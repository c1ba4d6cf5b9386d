import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {execute, scratch} from './programs.js';

/** Runs ANTLR's own interpreter, which prints the tree in brackets. */
export function interpret(words, options) {
	const jar = process.env.ANTLR_JAR;
	if (!jar || !fs.existsSync(jar)) {
		throw new Error("Set ANTLR_JAR to the path of ANTLR 4.13.2's complete jar.");
	}

	return execute('java', ['-Xss64m', '-cp', path.resolve(jar), 'org.antlr.v4.gui.Interpreter', ...words], options);
}

export const antlrTree = (grammar, start, input) =>
	interpret(['G.g4', start, '-tree', 'input'], {cwd: scratch({'G.g4': grammar, input})});

/** One of our trees in JSON, as that interpreter would print it. */
export function asAntlrPrints({symbol, children, text}) {
	if (!children) {
		return symbol === 'EOF' ? '<EOF>' : text;
	}

	return children.length === 0 ? symbol : `(${symbol} ${children.map(child => asAntlrPrints(child)).join(' ')})`;
}
