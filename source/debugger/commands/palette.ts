/** What `:` offers for the text that has been typed so far. */
import fuzzysort from 'fuzzysort';
import {UserError} from '../../text/diagnostic.js';
import {type Command, keyLabel, type Listed} from '../command.js';
import {type Offer, type State} from '../state.js';
import {commandOf} from './command-line.js';

/** The commands whose arguments are worth a row of their own. */
const spelledOut = new Set(['driver', 'recovery', 'detect', 'open']);

const keyOf = ({keys}: Command): string | undefined => (keys.length > 0 ? keyLabel(keys[0]) : undefined);

const argumentOffers = (state: State, command: Command): Offer[] =>
	(command.completions?.(state) ?? []).map(({text, summary}) => ({
		text: `${command.name} ${text}`,
		word: text,
		summary,
		key: spelledOut.has(command.name) ? keyOf(command) : undefined,
	}));

/** Those whose name holds the letters in order, the closest first. Then those whose description has a word that begins so. */
function matching(offers: readonly Offer[], text: string): Offer[] {
	const close = fuzzysort.go(text, offers, {
		keys: [({text: whole}) => whole, ({word}) => word ?? ''],
		limit: 200,
		threshold: 0.3,
	});
	const described = offers.filter(
		({summary}) => text.length > 2 && ` ${summary ?? ''}`.toLowerCase().includes(` ${text.toLowerCase()}`),
	);
	return text === '' ? [...offers] : [...new Set([...close.map(({obj}) => obj), ...described])];
}

function callOf(text: string, commands: readonly Listed[]): ReturnType<typeof commandOf> | undefined {
	try {
		return commandOf(text, commands);
	} catch (error) {
		if (error instanceof UserError) {
			return undefined;
		}

		throw error;
	}
}

/** `isMeant` says that Enter takes the first offer. Otherwise the text is a whole command, and Enter takes it as it is. */
export function paletteFor(
	state: State,
	text: string,
	commands: readonly Listed[],
): {offers: Offer[]; isMeant: boolean} {
	const call = callOf(text, commands);
	if (call?.command && /\S\s/v.test(text)) {
		return {offers: matching(argumentOffers(state, call.command), call.argument), isMeant: false};
	}

	const all = commands.flatMap(command => [
		{
			text: command.name,
			key: keyOf(command),
			summary: command.summary,
			needsMore: /^[A-Z]/v.test(command.argument ?? ''),
		},
		...(spelledOut.has(command.name) && text !== '' ? argumentOffers(state, command) : []),
	]);
	// What a short form means in a script, it means here.
	const meant = all.filter(offer => offer.text === `${call?.command?.name} ${call?.argument}`.trim());
	const offers = call?.command && meant.length === 0 ? [] : [...new Set([...meant, ...matching(all, text.trim())])];
	return {offers, isMeant: text.trim() !== ''};
}
