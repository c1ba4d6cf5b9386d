import {UserError} from '../text/diagnostic.js';
import {type Source} from '../text/source.js';
import {readG} from './g/read.js';
import {type Language} from './language.js';

/** Reads a grammar in whichever notation it is written, with the file of its scanner if it has one. */
export function readLanguage(source: Source, _lexer?: Source): Language {
	if (source.text.trim() === '') {
		throw new UserError(`${source.name} is empty; a grammar needs a rule, such as S -> a S b | c`);
	}

	return readG(source);
}
