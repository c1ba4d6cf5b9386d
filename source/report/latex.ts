import {type Sheet} from '../text/document.js';
import {escapeControls} from '../text/width.js';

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

/**
 * Cells are set in the typewriter font, which has every ASCII character at its own code in any encoding.
 * So `\char` prints a special character as itself, and no package or catcode can change that.
 */
function escape(text: string): string {
	return escapeControls(text).replaceAll(/[^A-Za-z\d \(\)+.\/=]/gv, character => {
		const codePoint = character.codePointAt(0)!;
		if (mathematics.has(character)) {
			return `$\\${mathematics.get(character)}$`;
		}

		if (character === '‘' || character === '’') {
			return character === '‘' ? '{`}' : "{'}";
		}

		if (codePoint < 0x7f) {
			// Braces stop ligatures, and keep `[` and `*` from being read as arguments of the `\\` before them.
			return String.raw`#$%&\^_{}~"<>|`.includes(character) ? String.raw`{\char${codePoint}}` : `{${character}}`;
		}

		// LaTeX stops at a letter that it has no font for. Accented Latin letters are safe.
		return /[À-ÏÑ-ÖØ-Ýß-ïñ-öø-ýÿ]/v.test(character)
			? character
			: `[U+${codePoint.toString(16).toUpperCase().padStart(4, '0')}]`.replace('[', '{[}');
	});
}

const line = (cells: readonly string[]): string => String.raw`${cells.map(cell => escape(cell)).join(' & ')} \\`;

/** A fragment to `\input`. It needs no package. */
export function* latex(sheets: readonly Sheet[]): Generator<string> {
	for (const [number, {title, columns, rowCount, row}] of sheets.entries()) {
		yield* number > 0 ? ['', String.raw`\medskip`] : [];
		yield String.raw`{\ttfamily\frenchspacing`;
		yield* title ? [String.raw`\noindent ${escape(title)}\par`] : [];
		yield String.raw`\begin{tabular}{${columns.map(() => 'l').join('|')}}`;
		yield String.raw`${line(columns)} \hline`;
		for (let index = 0; index < rowCount; index++) {
			yield line(row(index));
		}

		yield String.raw`\end{tabular}\par}`;
	}
}
