import {keyLabel} from '#source/debugger/command.js';
import {commands} from '#source/debugger/commands/commands.js';
import {usageText} from '#source/debugger/views/help.js';

const introduction = `# Keys and commands

Every key is also a command, typed after \`:\`. A few of its letters find it there. In a script, any start of a name that is its own will do. A count goes before a key (\`25n\`) or after a command (\`:next 25\`). \`npm run docs\` writes this page from the command table.
`;

export function keysPage() {
	const groups = [...new Set(commands.map(({group}) => group))];
	const row = command =>
		`| ${command.keys.map(key => `\`${keyLabel(key)}\``).join(' ')} | \`${usageText(command)}\` | ${command.summary.replaceAll('$', String.raw`\$`)} |`;
	const section = name => [
		`## ${name}`,
		'',
		'| key | command | what it does |',
		'|---|---|---|',
		...commands.filter(({group}) => group === name).map(command => row(command)),
		'',
	];
	return [introduction, ...groups.flatMap(name => section(name))].join('\n');
}
