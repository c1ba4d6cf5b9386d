import fs from 'node:fs';
import path from 'node:path';
import {execute, scratch} from './programs.js';

const entities = {'&quot;': '"', '&lt;': '<', '&gt;': '>', '&amp;': '&'};
const attributes = tag =>
	Object.fromEntries(
		Array.from(tag.matchAll(/([\w\-]+)="([^"]*)"/gv), ([, name, value]) => [
			name,
			value.replaceAll(/&\w+;/gv, entity => entities[entity]),
		]),
	);
const elements = (xml, name) =>
	Array.from(xml.matchAll(new RegExp(`<${name} [^>]*>`, 'gv')), ([tag]) => attributes(tag));

/** Bison's own tables, as a line for each state, with its conflict counts. Undefined if Bison refuses the grammar. */
export function bisonTables(text, kind) {
	const cwd = scratch({'g.y': text});
	const type = kind === 'lr1' ? 'canonical-lr' : kind;
	const {stderr} = execute(
		'bison',
		[
			'--xml=g.xml',
			'-o',
			'g.c',
			`-Flr.type=${type}`,
			'-Flr.default-reduction=accepting',
			'-Wnone',
			'-Wconflicts-sr',
			'-Wconflicts-rr',
			'g.y',
		],
		{cwd},
	);
	if (!fs.existsSync(path.join(cwd, 'g.xml'))) {
		return undefined;
	}

	const xml = fs.readFileSync(path.join(cwd, 'g.xml'), 'utf8');
	// Bison has a token for "undefined", which we lack, and an added start symbol, which we have too.
	const symbols = [
		...elements(xml, 'terminal'),
		...elements(xml, 'nonterminal').filter(({usefulness}) => usefulness === 'useful'),
	];
	const numbers = new Map(
		symbols.toSorted((a, b) => a['symbol-number'] - b['symbol-number']).map(({name}, number) => [name, number]),
	);
	const states = xml
		.split('<state ')
		.slice(1)
		.map(state => {
			const errors = new Set(elements(state, 'error').map(({symbol}) => symbol));
			const moves = [
				...elements(state, 'transition').map(({symbol, state}) => [symbol, `to ${state}`]),
				...elements(state, 'reduction')
					.filter(({enabled, symbol}) => enabled === 'true' && !errors.has(symbol))
					.map(({symbol, rule}) => [symbol, rule]),
			];
			return moves
				.map(([symbol, action]) => `${numbers.get(symbol) ?? 0}:${action}`)
				.toSorted()
				.join(' ');
		});
	const count = name =>
		Number(
			new RegExp(String.raw`(\d+) ${name} conflict|${name} conflicts: (\d+) found`, 'v')
				.exec(stderr)
				?.slice(1)
				.join('') ?? 0,
		);
	return {states, shiftReduce: count('shift/reduce'), reduceReduce: count('reduce/reduce')};
}

/** One of our tables, in the same form. */
export function ourTables(table) {
	const {terminalCount} = table.grammar;
	const states = table.shown.map(state => {
		const {symbols, targets} = table.states[state];
		const actions = Array.from({length: terminalCount}, (_, token) => table.cell(state, token)[0]).flatMap(
			(action, token) =>
				action
					? [
							`${token}:${action.kind === 'shift' ? `to ${table.numberOf(action.state)}` : (action.rule?.number ?? 'accept')}`,
						]
					: [],
		);
		const gotos = [...symbols].flatMap((symbol, index) =>
			symbol < terminalCount ? [] : [`${symbol}:to ${table.numberOf(targets[index])}`],
		);
		return [...actions, ...gotos].toSorted().join(' ');
	});
	return {states, ...table.counts};
}

/** Builds a C program from a grammar, a lexer or both, and returns a function that runs it on an input. */
export function compile(files, ...commands) {
	const cwd = scratch(files);
	for (const [program, ...words] of commands.map(command => command.split(' '))) {
		const {status, stderr} = execute(program, words, {cwd});
		if (status !== 0) {
			throw new Error(stderr);
		}
	}

	return (input, stream = 'stdout') => execute(path.join(cwd, 'a.out'), [], {input})[stream];
}
