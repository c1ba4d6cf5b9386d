import fs from 'node:fs';
import os from 'node:os';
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

const config = {
	files: ['test/**/*.js', '!test/{bench,helpers}/**'],
	nodeArguments: ['--conditions=compiled'],
	// Node reads any extra certificates at each start, which can take longer than the test. No test uses a network.
	environmentVariables: {NODE_EXTRA_CA_CERTS: ''},
	// One more than two cores, as the tests in a terminal mostly wait.
	concurrency: Math.max(3, os.availableParallelism()),
	workerThreads: false,
	timeout: '5m',
};

export default config;
