import process from 'node:process';
import {tick} from '../debugger/commands/playing.js';
import {attempt, press} from '../debugger/reducer.js';
import {busy, type Screen, screenOf} from '../debugger/screen.js';
import {type Effect, type Key, refuse, type State} from '../debugger/state.js';
import {pendingTrial} from '../debugger/survey.js';
import {type Work} from '../support/work.js';
import {type Report} from './keys.js';
import {Renderer} from './renderer.js';
import {type Terminal} from './terminal.js';

/** Something that happened, as what it does to the state. */
export type Task = (state: State) => Work<State>;

export type Outside = {
	/** Carries out an effect that needs files or other programs, and says what comes of it. */
	handle(effect: Effect): Task;
	exit(status: number): void;
};

/** Work goes on for so many milliseconds at a stretch. Then the screen and the keyboard get their turn. */
const slice = 40;

const isWindows = process.platform === 'win32';

const isEscape = (key: Task | Key | undefined): boolean => typeof key === 'string' && /^escape$|^alt-/v.test(key);

const signals = {sighup: 1, sigint: 2, sigquit: 3, sigterm: 15};

/** Runs the debugger in a terminal. Keys queue up and none is lost; a frame is drawn only when the queue is empty, so none lags. */
export class Host {
	readonly #renderer = new Renderer(!process.env.NO_COLOR);
	readonly #queue: Array<Task | Key> = [];
	#state: State;
	#screen: Screen | undefined;
	#work: Work<State> | undefined;
	#isBeatDue = false;
	#isScheduled = false;
	#isShowingProgress = false;
	#loans = 0;

	constructor(
		readonly terminal: Terminal,
		state: State,
		readonly outside: Outside,
	) {
		this.#state = state;
	}

	start(): void {
		const {terminal} = this;
		process.on('exit', () => {
			terminal.release();
		});
		for (const [name, number] of Object.entries(signals)) {
			process.on(name.toUpperCase(), () => {
				// While an editor has the terminal, Ctrl-C and Ctrl-\ are meant for that editor.
				if (this.#loans === 0 || name === 'sighup' || name === 'sigterm') {
					this.#exit(128 + number);
				}
			});
		}

		process.on('SIGTSTP', this.#onSuspend);
		process.stdout.on('resize', () => {
			this.#redraw();
		});
		terminal.keyboard.on('end', () => {
			this.#exit(128 + signals.sighup);
		});
		terminal.take();
		terminal.onKeys(keys => {
			this.#receive(keys);
		});
		if (this.#renderer.hasColor) {
			terminal.askForBackground();
		}

		this.#pump();
	}

	post(task: Task | string): void {
		this.#queue.push(task);
		this.#schedule();
	}

	/** Lends the terminal to something else, such as an editor. If that is suspended, we are suspended with it. */
	lend<Result>(action: () => Result): Result {
		this.terminal.release();
		process.off('SIGTSTP', this.#onSuspend);
		this.#loans++;
		try {
			return action();
		} finally {
			// A signal that came during the loan reaches its listener only afterwards.
			setTimeout(() => {
				this.#loans--;
			}, 200);
			process.on('SIGTSTP', this.#onSuspend);
			this.terminal.take();
			// Node learns of a new size only from this signal, and we may have missed it. Windows cannot send it.
			if (!isWindows) {
				process.kill(process.pid, 'SIGWINCH');
			}
		}
	}

	readonly #onSuspend = (): void => {
		this.post('ctrl-z');
	};

	#receive(keys: readonly Report[]): void {
		for (const key of keys) {
			if (typeof key === 'object' && key.kind === 'background') {
				this.#renderer.suitBackground(key.isDark);
			} else if (this.#isShowingProgress && (isEscape(key) || key === 'q')) {
				this.#abandon(key === 'q' || key === 'alt-q' ? ['q'] : []);
			} else {
				this.#queue.push(key);
			}
		}

		this.#schedule();
	}

	/** Drops the work in hand, and the keys that were typed on the strength of it. */
	#abandon(keys: Array<Task | string>): void {
		this.#work = undefined;
		this.#screen = undefined;
		this.#isShowingProgress = false;
		this.#queue.splice(0, Infinity, ...keys);
		this.#state = refuse({...this.#state, count: undefined, prompt: undefined, isPlaying: false}, 'Stopped.');
	}

	#redraw(): void {
		this.terminal.forget();
		this.#screen = undefined;
		this.#schedule();
	}

	#schedule(): void {
		if (!this.#isScheduled) {
			this.#isScheduled = true;
			setImmediate(() => {
				this.#isScheduled = false;
				this.#pump();
			});
		}
	}

	#pump(): void {
		const deadline = performance.now() + slice;
		let progress: string | undefined;
		while ((this.#work ?? this.#queue.length > 0) && performance.now() < deadline) {
			progress = this.#advance();
		}

		// Ctrl-C waits its turn, as it may be meant for a prompt. It does not wait for long work.
		if (this.#work && this.#queue.includes('ctrl-c')) {
			this.#exit(128 + signals.sigint);
		}

		// An Esc that came in one burst with the key before it is meant for this work too.
		if (this.#work && progress !== undefined && this.#isShowingProgress && isEscape(this.#queue[0])) {
			this.#abandon([]);
		}

		const hasMore = !this.#work && this.#queue.length === 0 && this.#workInBackground(deadline);
		const isBusy = this.#work !== undefined && progress !== undefined;
		this.#isShowingProgress = isBusy;
		this.#screen ??= screenOf({...this.#state, size: this.terminal.size});
		this.terminal.useMouse(this.#state.hasMouse === true);
		this.terminal.show(this.#renderer.lines(isBusy ? busy(this.#screen, progress!) : this.#screen));
		if (this.#work ?? (this.#queue.length > 0 || hasMore)) {
			this.#schedule();
		} else if (this.#state.isPlaying && !this.#isBeatDue) {
			this.#isBeatDue = true;
			setTimeout(() => {
				this.#isBeatDue = false;
				this.post(state => attempt(state, tick));
			}, 1000 / this.#state.speed);
		}
	}

	/** Takes the work behind a view or a list a little further, and says whether there was any. The screen is drawn once before that begins. */
	#workInBackground(deadline: number): boolean {
		const work = this.#state.views.at(-1)?.view.background?.(this.#state) ?? pendingTrial(this.#state);
		if (work && this.#screen) {
			this.#screen = undefined;
			while (!work.next().done && performance.now() < deadline) {
				// The work keeps its own results.
			}
		}

		return work !== undefined;
	}

	/** Does a little of the next task. Returns its word on progress if it is not done. */
	#advance(): string | undefined {
		if (!this.#work) {
			const task = this.#queue.shift()!;
			const state = {...this.#state, size: this.terminal.size};
			this.#work = typeof task === 'function' ? task(state) : press(state, task);
		}

		const {done, value} = this.#work.next();
		if (!done) {
			return value;
		}

		this.#work = undefined;
		this.#screen = undefined;
		this.#state = {...value, effect: undefined};
		if (value.effect) {
			this.#carryOut(value.effect);
		}

		return undefined;
	}

	#carryOut(effect: Effect): void {
		if (effect.kind === 'quit' || effect.kind === 'interrupt') {
			this.#exit(effect.kind === 'quit' ? 0 : 128 + signals.sigint);
		} else if (effect.kind === 'suspend' && isWindows) {
			this.#state = refuse(this.#state, 'Windows cannot suspend a program.');
		} else if (effect.kind === 'suspend') {
			// The whole job stops, as it would for a Ctrl-Z that the terminal saw itself.
			this.lend(() => process.kill(0, 'SIGTSTP'));
		} else {
			this.#queue.unshift(this.outside.handle(effect));
		}
	}

	#exit(status: number): void {
		this.terminal.release();
		this.outside.exit(status);
	}
}
