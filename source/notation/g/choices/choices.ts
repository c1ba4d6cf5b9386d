import {annotations} from './annotations.js';
import {arrows} from './arrows.js';
import {type LayoutChoice, type RuleChoice} from './choice.js';
import {classes, ranges} from './classes.js';
import {commas, ebnf} from './ebnf.js';
import {paddedNames} from './names.js';
import {remarks} from './remarks.js';
import {packedRules} from './packed.js';
import {linesAsAlternatives, terminators} from './rule-ends.js';
import {compact, split} from './spacing.js';
import {epsilon, or} from './stand-ins.js';

/** In the order in which they are made. Each sees the text as those before it have left it. */
export const layoutChoices: readonly LayoutChoice[] = [remarks, classes, arrows];

export const ruleChoices: readonly RuleChoice[] = [
	paddedNames,
	packedRules,
	terminators,
	linesAsAlternatives,
	annotations,
	or,
	ranges,
	epsilon,
	commas,
	ebnf,
	compact,
	split,
];
