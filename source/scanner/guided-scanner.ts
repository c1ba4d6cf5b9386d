import {type Remark} from '../text/diagnostic.js';
import {choose, type Guide} from './choose.js';
import {type Guess, skipped, type TokenRule} from './lexicon.js';
import {type Scanner} from './match.js';
import {type MoveObserver} from './matcher.js';
import {type Stepper, type StepperState, type Transition} from './stepper.js';

/** Scans with a stepper. Where that has several transitions, the guide chooses, or else the likeliest is taken. */
export class GuidedScanner<State extends StepperState> implements Scanner {
	rule: TokenRule | undefined;
	token = skipped;
	start = 0;
	end = 0;
	text: string | undefined;
	cause: string | undefined;
	guess: Guess | undefined;
	readonly notices: Remark[] = [];
	#state: State;
	#known: Array<Transition<State>> | undefined;

	constructor(
		readonly stepper: Stepper<State>,
		readonly guide?: Guide,
	) {
		this.#state = stepper.initial;
	}

	get offset(): number {
		return this.#state.offset;
	}

	get mode(): number {
		return this.#state.mode;
	}

	get startIndex(): number {
		return 2 * this.mode + Number(this.#state.isAtLineStart ?? false);
	}

	next(observe?: MoveObserver): boolean {
		const {stepper, guide} = this;
		const before = this.#state;
		if (before.isOver) {
			return false;
		}

		const transitions = this.#known ?? stepper.transitionsFrom(before);
		const transition = transitions.length > 1 && guide ? choose(stepper, transitions, guide) : transitions[0];
		// Only now is it known whether the DFA's moves are worth watching, so the match is made once more.
		if (observe && !transition.isOffDfa) {
			stepper.transitionsFrom(before, observe);
		}

		({
			rule: this.rule,
			token: this.token,
			start: this.start,
			end: this.end,
			text: this.text,
			cause: this.cause,
			guess: this.guess,
			after: this.#state,
			next: this.#known,
		} = transition);
		const notice = transition.notice?.();
		if (notice && !this.notices.some(({kind}) => kind === notice.kind)) {
			this.notices.push(notice);
		}

		if (this.token >= 0) {
			guide?.take(this.token);
		}

		return true;
	}
}
