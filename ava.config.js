import fs from 'node:fs';
import os from 'node:os';
import process from 'node:process';
import {build} from 'esbuild';

// Each test file is a process of its own. Compiling the source once, here, spares each of them a second of loading.
fs.rmSync('.compiled', {recursive: true, force: true});
await build({
	entryPoints: ['source/**/*.ts'],
	outdir: '.compiled',
	target: 'node20.20',
	supported: {'regexp-set-notation': true},
});

// The bundled files are looked for beside the program.
for (const folder of ['grammars', 'samples']) {
	fs.cpSync(folder, `.compiled/${folder}`, {recursive: true});
}

// A test file ends too soon to gain from most optimizing, which takes a fifth of its time. Later Nodes lack the flag.
const optimizeLater = process.versions.node.startsWith('20.') ? ['--interrupt-budget=1000000'] : [];

const mostlyWaits = file => Number(/test.ui.|handouts/v.test(file));

const config = {
	files: ['test/**/*.js', '!test/{bench,helpers}/**'],
	nodeArguments: ['--conditions=compiled', ...optimizeLater],
	// Node reads any extra certificates at each start, which can take longer than the test. No test uses a network.
	environmentVariables: {NODE_EXTRA_CA_CERTS: ''},
	// The tests in a terminal or a browser mostly wait, so they go first, and others run beside them.
	sortTestFiles: (a, b) => mostlyWaits(b) - mostlyWaits(a) || a.localeCompare(b),
	concurrency: Math.max(3, os.availableParallelism()),
	workerThreads: false,
	timeout: '5m',
};

export default config;
