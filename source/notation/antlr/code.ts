/** Reads what the actions and predicates of an ANTLR lexer mean, with the reader of flex's actions. No code is run. */
import {first} from '../../grammar/analysis/first.js';
import {nullable} from '../../grammar/analysis/nullable.js';
import {type Grammar, isTerminal, type SymbolId} from '../../grammar/grammar.js';
import {allEffects, type Meaning} from '../../scanner/actions/meaning.js';
import {type AntlrCode, type Code, specialTypes} from '../../scanner/antlr/commands.js';
import {type Lexicon} from '../../scanner/lexicon.js';
import {groupBy} from '../../support/collections.js';
import {textAt} from '../cursor.js';
import {readActions, tokensNamed} from '../lex/actions/read.js';
import {type Gathered} from './files.js';

/** ANTLR's own methods and fields, in C and in the terms of flex. */
const runtime = `
#define HIDDEN 1
#define DEFAULT_TOKEN_CHANNEL 0
#define DEFAULT_CHANNEL 0
#define SKIP ${specialTypes.skip}
#define MORE ${specialTypes.more}
#define _mode YY_START
int _type = 0;
int _channel = 0;
void skip() { _type = SKIP; }
void more() { _type = MORE; }
void setType(int type) { _type = type; }
void setChannel(int channel) { _channel = channel; }
void mode(int next) { BEGIN(next); }
void setMode(int next) { BEGIN(next); }
void pushMode(int next) { yy_push_state(next); }
void popMode() { yy_pop_state(); }
char *getText() { return yytext; }
void setText(char *text) {}
`;

/** ANTLR has some ten target languages. Their ways to name the lexer's own members are brought to that of C. */
const inC = (code: string): string =>
	code
		.replaceAll(
			/\b(?:this|self|[lp])(?:\.|->)(?:type|Type|channel|Channel)\b(?!\s*\()|\$(?:type|channel)\b|\b(?:Type|Channel)(?=\s*=[^=])/gv,
			name => (/type/iv.test(name) ? '_type' : '_channel'),
		)
		.replaceAll(/\$text\b|\b(?:this|self)\.[tT]ext\b(?!\s*=[^=])/gv, 'getText()')
		.replaceAll(/\b(?:this|self|[lp]|antlr4?|\w*(?:Lexer|Parser|Token(?:Constants)?))(?:\.|->|::)(?=\w)/gv, '')
		.replaceAll(
			/\b(?:Skip|More|Set(?:Type|Channel|Mode|Text)|GetText|Mode|PushMode|PopMode)(?=\s*\()/gv,
			name => name[0].toLowerCase() + name.slice(1),
		)
		.replaceAll(/\bHidden\b/gv, 'HIDDEN')
		.replaceAll(/@Override|\b(?:public|private|protected|static|final)\b:?/gv, '');

function codeOf({place, isPredicate, isLast}: Code): string {
	const own = inC(textAt(place).replaceAll(/^\{|\}\??$/gv, ''));
	// In the middle of a rule the text so far is shorter than the match, and we do not know by how much.
	const code = isLast ? own : own.replaceAll('getText', 'getTextSoFar');
	return isPredicate ? `if (!(${code}\n)) REJECT;` : `${code}\n;`;
}

/** The base class of the lexer, or a method of its own that stands between it and the parser. */
function filterOf({files, root}: Gathered): AntlrCode['filter'] {
	const lexers = files.filter(({kind}) => kind === 'lexer');
	const base = lexers.flatMap(({options}) => options.get('superClass') ?? []).at(0);
	const own = [...lexers, root]
		.flatMap(({lexerMembers}) => lexerMembers)
		.find(place => /\b(?:[nN]extToken|[eE]mit)\s*(?:\([^\)]*\)\s*(?:\{|:)|=\s*function)/v.test(textAt(place)));
	return base
		? {name: `the base class ${base.text}`, place: base.place}
		: own && {name: "the lexer's own nextToken or emit", place: own};
}

/** The terminals that some rule has right before what can begin with one of some tokens. */
function tokensBefore(grammar: Grammar, tokens: readonly SymbolId[]): Set<SymbolId> {
	const begins = (symbol: SymbolId) => tokens.some(token => first(grammar)[symbol].has(token));
	const leadsTo = (body: readonly SymbolId[]): boolean =>
		body.length > 0 && (begins(body[0]) || (nullable(grammar)[body[0]] && leadsTo(body.slice(1))));
	return new Set(
		grammar.rules.flatMap(({body}) =>
			body.filter((symbol, index) => isTerminal(grammar, symbol) && leadsTo(body.slice(index + 1))),
		),
	);
}

function unenteredModes(
	grammar: Grammar,
	{rules, modes}: Lexicon,
	meanings: readonly Meaning[],
): AntlrCode['unentered'] {
	const entered = new Set<number | string>([
		0,
		...rules.flatMap(({commands}) => commands!.changes.flatMap(change => ('mode' in change ? change.mode : []))),
		...meanings
			.flatMap(meaning => allEffects(meaning))
			.flatMap(effect =>
				'value' in effect && effect.value.kind === 'constant' && effect.kind !== 'return' ? effect.value.value : [],
			),
	]);
	const ordinary = new Set(rules.filter(rule => entered.has(rule.modes![0])).map(({token}) => token));
	const byMode = groupBy(rules, rule => rule.modes![0]);
	return new Map(
		[...modes.keys()]
			.filter(mode => !entered.has(mode) && byMode.has(mode))
			.map(mode => [
				mode,
				tokensBefore(
					grammar,
					byMode
						.get(mode)!
						.map(({token}) => token)
						.filter(token => token >= 0 && !ordinary.has(token)),
				),
			]),
	);
}

export function readCode(gathered: Gathered, grammar: Grammar, lexicon: Lexicon, codes: readonly Code[]): AntlrCode {
	const {files} = gathered;
	const channels = files.flatMap(file => file.channels).map(({text}, index) => `#define ${text} ${index + 2}`);
	const members = files.flatMap(({lexerMembers}) => lexerMembers).map(place => inC(textAt(place).slice(1, -1)));
	const tokens = new Map(grammar.terminals.slice(0, -1).map(token => [grammar.names[token], token]));
	const byRules = lexicon.rules.map(({token}) => token);
	// The last action only keeps the two variables from being pruned.
	const texts = [...codes.map(code => codeOf(code)), '_type = _channel = 0; if (_channel) return _type;'];
	const {actions, code: shared} = readActions(
		{
			above: [runtime, ...channels, ...members],
			entry: '',
			actions: texts.map(code => ({code, isCatchAll: false, isAtEnd: false})),
			below: [],
		},
		{
			vocabulary: {grammar, tokens, prefix: '', declarations: [], actions: ['nextToken(); emit();']},
			modes: lexicon.modes,
			isJison: false,
			ignoresCase: gathered.ignoresCase,
			antlr: {made: byRules},
		},
	);
	const made = new Set([...byRules, ...actions.flatMap(meaning => tokensNamed(meaning, shared.terminals))]);
	const used = new Set(grammar.rules.filter(({place}) => place).flatMap(({body}) => body));
	const filter = filterOf(gathered);
	return {
		meanings: new Map(codes.map((code, index) => [code, actions[index]])),
		shared: {...shared, echoes: false},
		filter,
		used,
		unmade: grammar.terminals.slice(0, -1).filter(token => used.has(token) && !made.has(token)),
		unentered: (filter ?? codes.length > 0) ? unenteredModes(grammar, lexicon, actions.slice(0, -1)) : new Map(),
	};
}
