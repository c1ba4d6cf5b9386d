import fs from 'node:fs';
import path from 'node:path';
import process from 'node:process';
import {execute, scratch} from './programs.js';

function jarPath() {
	const jar = process.env.ANTLR_JAR;
	if (!jar || !fs.existsSync(jar)) {
		throw new Error("Set ANTLR_JAR to the path of ANTLR 4.13.2's complete jar.");
	}

	return path.resolve(jar);
}

/** Runs ANTLR's own interpreter, which prints the tree in brackets. It ignores actions and predicates. */
export const interpret = (words, options) =>
	execute('java', ['-Xss64m', '-cp', jarPath(), 'org.antlr.v4.gui.Interpreter', ...words], options);

/** Each file gets a new tool, as an error stops the one that finds it. */
const eachFile = `public class Each {
	public static void main(String[] files) {
		for (String file : files) new org.antlr.v4.Tool(new String[] {file}).processGrammarsOnCommandLine();
	}
}`;

/** Generates parsers in Java from some files of a folder, and returns what ANTLR says. */
export function antlrTool(files, cwd) {
	fs.writeFileSync(path.join(cwd, 'Each.java'), eachFile);
	return execute('java', ['-cp', jarPath(), 'Each.java', ...files], {cwd}).stderr;
}

const judge = calls => `import org.antlr.v4.runtime.*;
public class Judge extends BaseErrorListener {
	int errors;
	public void syntaxError(Recognizer<?, ?> r, Object o, int l, int c, String m, RecognitionException e) { errors++; }
	<R extends Recognizer<?, ?>> R heard(R recognizer) { recognizer.addErrorListener(this); return recognizer; }
	public static void main(String[] none) { Judge judge; ${calls.join('\n')} }
}`;

/** For each grammar, whether the parser that ANTLR generates from it takes each input at its rule `top`. */
export function generatedVerdicts(grammars) {
	const files = Object.assign({}, ...grammars.map(grammar => grammar.files));
	const calls = grammars.flatMap(({name, inputs}) => [
		...inputs.map(
			input => `judge = new Judge();
			judge.heard(new ${name}Parser(new CommonTokenStream(judge.heard(new ${name}Lexer(CharStreams.fromString(${JSON.stringify(input)})))))).top();
			System.out.print(judge.errors == 0 ? "y" : "n");`,
		),
		'System.out.println();',
	]);
	const cwd = scratch({...files, 'Judge.java': judge(calls)});
	// A lexer's name sorts before its parser's, which needs its tokens.
	antlrTool(Object.keys(files).toSorted(), cwd);
	const classPath = ['-cp', `${jarPath()}${path.delimiter}.`];
	execute('javac', [...classPath, 'Judge.java'], {cwd});
	const lines = execute('java', [...classPath, 'Judge'], {cwd}).stdout.trim();
	return lines.split('\n').map(line => [...line].map(letter => letter === 'y'));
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
