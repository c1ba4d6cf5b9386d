import {build} from 'esbuild';
import {root, standInPlugin} from './stand-ins.js';

/** React's production build draws twice as fast as its development build, and does not leak. */
export async function bundle(entryPoints, outdir, {hasStandIns = true, ...overrides} = {}) {
	return build({
		absWorkingDir: root,
		entryPoints,
		outdir,
		bundle: true,
		splitting: true,
		minify: true,
		metafile: true,
		format: 'esm',
		platform: 'node',
		target: 'node20.20',
		supported: {'regexp-set-notation': true},
		legalComments: 'none',
		external: ['react-devtools-core'],
		define: {'process.env.NODE_ENV': '"production"'},
		banner: {
			js: 'import {createRequire as makeRequire} from "node:module"; const require = makeRequire(import.meta.url);',
		},
		plugins: hasStandIns ? [standInPlugin] : [],
		logLevel: 'warning',
		...overrides,
	});
}
