import {type StepId} from '../run/step-log.js';
import {endOfText} from '../scanner/char-set.js';
import {none, target} from '../scanner/dfa.js';
import {type TokenRule} from '../scanner/lexicon.js';
import {rulesMatching} from '../scanner/matches.js';
import {plural, quote} from '../text/words.js';
import {type ScanRun} from './scan.js';

/** Why the DFA went no further than it did. */
function whyStuck(run: ScanRun, step: StepId): string {
	const {dfa, text} = run.scanner;
	const {before, length} = run.attemptAt(step);
	const {subject: state, top: offset} = run.log.at(before + length);
	const codePoint = text.codePointAt(offset) ?? endOfText;
	if (codePoint === endOfText) {
		return `The text ends in state ${state}`;
	}

	return target(dfa, state, dfa.alphabet.classOf(codePoint)) === none
		? `State ${state} has no edge on ${quote(String.fromCodePoint(codePoint))}`
		: `Going on from state ${state} has been tried here before, in vain`;
}

function whyWins(run: ScanRun, step: StepId, rule: TokenRule): string {
	const {lexicon, source} = run.tokens;
	if (lexicon.matching === 'first') {
		return 'It is the first rule that matches here';
	}

	const {start, startState, lastAccept} = run.attemptAt(step);
	const text = source.text.slice(start, run.log.top(lastAccept!));
	const rival =
		text.length > 1000
			? undefined
			: rulesMatching(lexicon, run.scanner.dfa.starts.indexOf(startState), text).find(
					other => other.token !== rule.token,
				);
	if (!rival) {
		return 'It is the longest match';
	}

	const isSpelling = rule.origin === 'spelling' && rival.origin !== 'spelling';
	return `${rival.name} matches as much, but ${isSpelling ? 'a spelling beats a pattern' : 'the earlier rule wins'}`;
}

export function whyScans(run: ScanRun, step: StepId): string {
	const {kind, subject, top} = run.log.at(step);
	const {start, startState, length, lastAccept} = run.attemptAt(step);
	const {lexicon, source} = run.tokens;
	const {accepts} = run.scanner.dfa;
	const best = () =>
		`${lexicon.rules[accepts[run.log.at(lastAccept!).subject]].name} ${quote(source.text.slice(start, Math.min(run.log.top(lastAccept!), start + 100)))}`;
	if (kind === 'start' || kind === 'accept') {
		return kind === 'start'
			? `The DFA starts each token in state ${startState}.`
			: `The text is used up, after ${plural(run.log.position(step), 'token')}.`;
	}

	if (kind === 'read') {
		const edge = `${run.characterAt(step)} leads from state ${length === 1 ? startState : run.log.at(step - 1).subject} to state ${subject}`;
		if (lastAccept === step) {
			return `${edge}, which accepts: ${best()} is the longest match so far.`;
		}

		return `${edge}, which does not accept. ${lastAccept ? `The last match was ${best()}.` : 'There is no match yet.'}`;
	}

	if (kind === 'back-up') {
		return `${whyStuck(run, step)}, which does not accept. The scanner goes back to the last match, ${best()}; the rest will be read again.`;
	}

	const rule = lexicon.rules[subject];
	const cause = run.log.at(step - 1).kind === 'back-up' ? 'Nothing longer matches' : whyStuck(run, step);
	const context = top < run.log.top(lastAccept!) ? ' Its trailing context is given back.' : '';
	const mode =
		rule.switches &&
		`The start condition ${rule.switches.action === 'pop' ? 'goes back' : `becomes ${lexicon.modes[rule.switches.mode]}`}.`;
	return `${cause}, so ${best()} is ${kind === 'skip' ? 'skipped' : 'the token'}. ${whyWins(run, step, rule)}.${context} ${mode ?? ''}`.trimEnd();
}
