import test from 'ava';
import {fits, grammars} from '../helpers/cases.js';
import {caption, open, pane, type} from '../helpers/debugger.js';
import {bundled, run, tokensOf} from '../helpers/engine.js';
import {json, parsedbg} from '../helpers/programs.js';
import {damage} from '../helpers/random.js';
import {shrink} from '#source/checking/shrink/shrink.js';
import {sampleSentence} from '#source/grammar/analysis/sample-sentence.js';
import {settingsFor} from '#source/recovery/settings.js';
import {finish} from '#source/support/work.js';

function failureOf({errors: [{step, position}], parts, tokens}) {
	const {state, symbol} = parts.stack(step).get(0);
	return [state ?? symbol, tokens.terminal(position)];
}

test('the shrunk input fails in the same state on the same token, and is no longer', t => {
	for (const {syntax, alphabet, random} of grammars(42, 240)) {
		const driver = fits(syntax, 'll1') && random.below(2) === 0 ? 'll1' : 'lalr';
		const text = damage(
			random,
			sampleSentence(syntax.grammar).map(token => syntax.grammar.names[token]),
			alphabet,
		).join(' ');
		const before = run(syntax, text, {driver, recovery: 'none'});
		if (before.errors[0]?.kind !== 'syntax') {
			continue;
		}

		const shrunk = finish(shrink(syntax, tokensOf(syntax, text), settingsFor(syntax, {driver}))).tokens.source.text;
		t.deepEqual(failureOf(run(syntax, shrunk, {driver, recovery: 'none'})), failureOf(before));
		t.true(shrunk.length <= text.length);
	}
});

test('long lists and deep nests shrink to a few tokens under each kind of driver', t => {
	const files = {'in.txt': `${'x := (a + b) * 3\n'.repeat(300)}write ${'('.repeat(300)}a * b 4\nread y\n`};
	for (const driver of ['ll1', 'rd', 'lalr', 'earley']) {
		const {text, tokens} = json(`shrink calc.g in.txt --driver ${driver}`, {files});
		t.regex(text, /^write \( \w 4$/v);
		t.is(tokens, 4);
	}
});

test('it prints only the input, keeps the line ends that a lexer needs, and refuses an input with no error', t => {
	const files = {'l.g': '%token nl /\\n/\nS -> L S | ε\nL -> x = x nl', 'in.txt': 'x = x\nx = x\nx =\nx = x\n'};
	const {status, stdout, stderr} = parsedbg('shrink l.g in.txt', {files});
	t.deepEqual([status, stdout.replaceAll(' ', '')], [0, 'x=\n\n']);
	t.regex(stderr, /debug: parsedbg l\.g --text \$'x = \\n' --step 5/v);
	t.is(parsedbg('shrink calc.g prog.txt').status, 2);
});

test(':shrink puts the short input into the debugger, at its error', t => {
	const state = type(open('calc.g', bundled('poly.txt')), ':shrink<enter>');
	t.regex(pane(state, 'Input'), /^ 1 {2}\w := \( \w \[-X-\]\n/v);
	t.regex(caption(state), /^These 5 tokens fail in the same way/v);
	t.is(state.session.run.log.at(state.step).kind, 'error');
});
