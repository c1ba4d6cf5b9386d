import {type Remark} from '../../text/diagnostic.js';
import {Source} from '../../text/source.js';
import {quote} from '../../text/words.js';
import {type Lexicon, rejected, skipped} from '../lexicon.js';
import {type Stepper, type Transition} from '../stepper.js';
import {type LexerState} from './lexer-state.js';

type OnSource = Stepper<LexerState> & {lexicon: Lexicon; source: Source; on(source: Source): Stepper<LexerState>};

/** A line comment on the last line is closed, even if the file has no final line break. */
function endsWithLine(lexer: OnSource, state: LexerState): boolean {
	const [{after}] = lexer.on(new Source('', '\n')).transitionsFrom({...state, offset: 0, isEntering: false});
	return after.excursion === undefined || state.excursion!.end - state.excursion!.start < 2;
}

/** The real lexer drops some text silently. We add a notice for it. */
export function noticeOn(lexer: OnSource, before: LexerState, transition: Transition<LexerState>): Remark | undefined {
	const {source, lexicon} = lexer;
	const {rule, token, start, end, after} = transition;
	if (!rule && token === skipped && !before.excursion) {
		const message = `no rule of the lexer matches ${quote(source.text.slice(start, end))}; flex prints such a character and goes on, so blanks are skipped`;
		return {kind: 'echo', place: source.place(start), message};
	}

	if (!after.isOver || token === rejected) {
		return undefined;
	}

	if (/\S/v.test(source.text.slice(after.offset))) {
		const message = 'an action of the lexer ends the input here, so the rest is not parsed';
		return {kind: 'early-end', place: source.place(start), message};
	}

	const message = `the lexer skips all from here on: the input ends inside its start condition ${lexicon.modes[before.mode]}`;
	return before.excursion && token === lexer.end && !endsWithLine(lexer, before)
		? {kind: 'open-end', place: source.place(before.excursion.start), message}
		: undefined;
}
