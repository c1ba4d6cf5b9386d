import {inAscii} from '../../text/glyphs.js';
import {plainText, wrapLine} from '../../text/line.js';
import {escapeControls} from '../../text/width.js';

/** Characters that only mathematics mode has, each followed by its name there. */
const spelled = `
	αalpha βbeta γgamma δdelta εvarepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon
	φphi χchi ψpsi ωomega →rightarrow ←leftarrow ↔leftrightarrow ⇒Rightarrow •bullet …ldots ✓surd ✗times ×times ∧wedge ∨vee
	¬neg ≤leq ≥geq ≠neq ∀forall ∃exists ∈in ·cdot ÷div`;
const mathematics = new Map(
	spelled
		.trim()
		.split(/\s+/v)
		.map(pair => [pair[0], pair.slice(1)]),
);

/** Stands for the further columns that a sign takes. It is dropped when the text is set. */
const filler = '\u2591';

/** The text as it will look, with one character for each column that it takes. LaTeX stops at a letter that it has no font for, so those become codes. */
export const measured = (text: string): string =>
	escapeControls(text).replaceAll(/[^ -~À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/gv, character => {
		const ascii = inAscii(character);
		if (mathematics.has(character)) {
			return character + filler.repeat(character === '…' ? 2 : 1);
		}

		return ascii === character ? `[U+${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')}]` : ascii;
	});

/** Breaks measured text into lines of at most so many columns. A list of items or edges that must break gets a line for each. */
export const linesWithin = (text: string, width: number): string[] =>
	text.length <= width
		? [text]
		: text
				.split(/(?<=\S;) /v)
				.flatMap(part => wrapLine([{text: part, style: 'plain'}], width).map(line => plainText(line)));

/**
 * Measured text as LaTeX. It is set in the typewriter font, which has every ASCII character at its own code in any
 * encoding. So `\char` prints a special character as itself, and no package or catcode can change that.
 */
export const typeset = (text: string): string =>
	text.replaceAll(/[^A-Za-z\d \(\)+.\/=À-ÿ]|[×÷]|(?<=^| ) /gv, character => {
		if (character === ' ' || character === filler) {
			return character === ' ' ? '~' : '';
		}

		if (mathematics.has(character)) {
			return `$\\${mathematics.get(character)}$`;
		}

		// Braces stop ligatures, and keep `[` and `*` from being read as arguments of the `\\` before them.
		return String.raw`#$%&\^_{}~"<>|`.includes(character)
			? String.raw`{\char${character.codePointAt(0)}}`
			: `{${character}}`;
	});

/** The narrowest text block that a standard class has on A4, in points. */
const pageWidth = 345;

/** A size of the typewriter font, with the width of a character and how many of them a line holds. */
export function fontOf(points: number): {opening: string; character: number; columns: number} {
	const character = points * 0.532;
	const opening = String.raw`{\par\ttfamily\frenchspacing\fontsize{${points}}{${points + 2}}\selectfont\setlength{\parindent}{0pt}`;
	return {opening, character, columns: Math.floor(pageWidth / character)};
}

export const preamble = String.raw`% A fragment to \input. It needs no package.`;
