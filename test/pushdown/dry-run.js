import test from 'ava';
import {fits, grammars} from '../helpers/cases.js';
import {bundled, language, run, table, tokensOf} from '../helpers/engine.js';
import {allStrings, seeded} from '../helpers/random.js';
import {machineFor} from '#source/conflicts/machines.js';
import {kept} from '#source/pushdown/counters.js';
import {dryRun} from '#source/pushdown/dry-run.js';
import {settingsFor} from '#source/recovery/settings.js';
import {render} from '#source/report/formats.js';
import {acceptedDocument, parseDocument} from '#source/report/parse.js';
import {rejected} from '#source/scanner/lexicon.js';
import {scannerFor} from '#source/scanner/scanner.js';
import {finish} from '#source/support/work.js';
import {Source} from '#source/text/source.js';

const tableKinds = ['ll1', 'lr0', 'slr', 'lalr', 'lr1'];

function counted(grammar, input, kind, format) {
	const syntax = language(grammar);
	return finish(dryRun(machineFor(table(syntax, kind)), tokensOf(syntax, input, format)));
}

test('a dry run accepts just what a recorded one does, in as many steps, and parse says the same of both', t => {
	let count = 0;
	for (const {text, syntax, alphabet, random} of grammars(4, 120, syntax => fits(syntax, 'lr1'))) {
		for (const words of allStrings([...alphabet, '§'], 3)) {
			const options = {
				driver: random.pick(tableKinds.filter(driver => fits(syntax, driver))),
				detect: random.pick(['plain', 'buffered', 'context']),
				isFolded: random.below(2) === 0,
			};
			const [recorded, settings] = [run(syntax, words.join(' '), options), settingsFor(syntax.grammar, options)];
			const steps = finish(settings.driver.quickSteps(recorded.tokens, settings.isFolded));
			t.is(steps, recorded.isAccepted ? recorded.log.last : undefined, `${text}\n${words}\n${JSON.stringify(options)}`);
			for (const format of steps === undefined ? [] : ['text', 'json']) {
				const said = document => [...render(document, format, 'parse')].join('');
				t.is(said(acceptedDocument(recorded.tokens, settings, steps)), said(parseDocument(recorded, settings, {})));
				count++;
			}
		}
	}

	t.true(count > 10);
});

test("a dry run counts the moves at the end of input as the record does, with Bison's shift and a grammar's own marker", t => {
	for (const [grammar, input, drivers] of [
		['calc.g', bundled('prog.txt'), ['ll1', 'lalr']],
		['calc-lr.g', bundled('prog.txt'), ['slr', 'lr1']],
		["%token N\n%left '+'\n%%\ne: e '+' e | N;", 'N + N + N', ['lalr']],
		['%token N\n%%\ne: N e | %empty;', 'N N', ['ll1', 'lalr']],
	]) {
		for (const [driver, isFolded] of drivers.flatMap(name => [
			[name, false],
			[name, true],
		])) {
			const {tokens, log, grammar: read} = run(grammar, input, {driver, isFolded});
			const settings = settingsFor(read, {driver, isFolded});
			t.is(finish(settings.driver.quickSteps(tokens, settings.isFolded)), log.last, `${grammar} ${driver} ${isFolded}`);
		}
	}
});

test('an input of many batches is counted as it is recorded, as text or as a list of tokens', t => {
	const text = `${'( [ ] '.repeat(3000)}${') '.repeat(3000)}`;
	for (const kind of ['ll1', 'lalr']) {
		const steps = run('dyck.g', text, {driver: kind}).log.last;
		t.deepEqual(counted('dyck.g', text, kind), {steps, isWhole: true});
		t.deepEqual(counted('dyck.g', text.replaceAll(' ', '\n'), kind, 'tokens'), {steps, isWhole: true});
		t.deepEqual(counted('dyck.g', `${text}§`, kind), {steps, isWhole: false});
	}
});

test('a million reductions on one token are not taken for a loop', t => {
	const grammar = '%left +\nS -> E | x L\nE -> E + E | n\nL -> a A | b\nA -> B\nB -> L';
	const count = 400_000;
	// Each a is shifted, and costs three reductions. Then come two shifts, L → b, S → x L, and accepting.
	t.deepEqual(counted(grammar, `x${'a'.repeat(count)}b`, 'lalr'), {steps: 4 * count + 5, isWhole: true});
});

test('a loop that a conflict causes is not counted', t => {
	t.deepEqual(counted('E -> E + n | n', 'n + n', 'll1'), {steps: 0, isWhole: false});
});

test('a stack too deep to keep gives no verdict', t => {
	for (const kind of ['ll1', 'lalr']) {
		t.true(counted('dyck.g', '('.repeat(kept / 2) + ')'.repeat(kept / 2), kind).isWhole);
		t.false(counted('dyck.g', '('.repeat(kept + 9) + ')'.repeat(kept + 9), kind).isWhole);
	}
});

test('a scanner fills a batch with the tokens that it finds one by one', t => {
	const {lexicon} = language('%token id /[a-zé]+/\n%token x /😀/\n%skip /[ #]/\nS -> id x ( ) < <= := ;;');
	const random = seeded(16);
	for (const text of random.list(300, () => random.list(12, () => random.pick([...'aé😀 #()<=:;§'])).join(''))) {
		const [single, batched] = [0, 1].map(() => scannerFor(lexicon, new Source('', text)));
		const expected = [];
		while (single.next()) {
			expected.push(single.token);
		}

		const [batch, found, bad] = [new Int32Array(3), [], []];
		for (let count = 1; count > 0;) {
			count = batched.fill(batch, () => bad.push(rejected));
			found.push(...batch.subarray(0, count));
		}

		t.deepEqual([found, bad], [expected.filter(token => token >= 0), expected.filter(token => token === rejected)]);
	}
});
