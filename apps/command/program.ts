/** The subcommands, with their options and help. Each one's code is loaded only when it runs. */
import { VERSION } from 'virtual:build';
import { Command, type CommanderError, Option } from 'commander';
import { parseQuantity } from '../../shared-dsp/src/declaration/quantity-text.ts';
import type { GivenOption } from './render/chain-options.ts';
import { prepareChainWorker } from './render/spare-worker.ts';
import { suggestion } from './suggestion.ts';
import { say } from './terminal.ts';

/** A larger gain suits no recording, and is more likely a typing mistake. */
const MAX_GAIN_DB = 120;

/** @param entry The command's own file, in dist/. */
export function createProgram(entry: URL): Command {
  const program = new Command('outboard-wam')
    .description("Serves Outboard's plugins, and runs audio files through their effects.")
    .version(VERSION, '-V, --version', 'prints the version')
    .helpOption('-h, --help', 'prints this help')
    .helpCommand('help [COMMAND]', "prints a command's help")
    .showSuggestionAfterError(false)
    .configureOutput({ outputError: () => undefined });

  program
    .command('serve')
    .summary('serves the plugins and the rack; the default')
    .description('Serves the plugins, their pages and the rack on 127.0.0.1.')
    .option('-p, --port <NUMBER>', '8808 unless that is taken; 0 for any')
    .action(async ({ port }) =>
      (await import('./serve-command.ts')).serveDist(new URL('.', entry), port),
    );

  declareRender(program.command('render'), entry);

  program
    .command('calibrate')
    .summary("prints the codec's state for a tape")
    .description("Finds a tape's reference tone and azimuth, and prints them as a codec state.")
    .argument('<INPUT>', 'an audio file, or - for standard input')
    .addHelpText(
      'after',
      examples(
        'calibrate side-a.wav > deck.json',
        'render side-b.wav -o side-b.flac --settings deck.json',
      ),
    )
    .action(async (path) => (await import('./calibrate-command.ts')).calibrate(path));

  program
    .command('match')
    .summary('prints the reverb state that matches an impulse response')
    .description('Prints the state at which a reverb comes closest to an impulse response.')
    .argument('<IMPULSE_RESPONSE>', 'an audio file, or - for standard input')
    .addOption(choice('--effect', { room: 'room', plate: 'plate' }, 'room by default'))
    .addHelpText(
      'after',
      examples('match hall.wav > hall.json', 'render dry.wav -o wet.wav --settings hall.json'),
    )
    .action(async (path, { effect = 'room' }) =>
      (await import('./match-command.ts')).match(path, effect),
    );

  program
    .command('list')
    .summary('lists the effects, their parameters and presets')
    .description("Lists the effects, or one effect's parameters and presets.")
    .argument('[ID]', 'an effect')
    .addHelpText('after', examples('list', 'list plate'))
    .action(async (id) => (await import('./list-command.ts')).list(id));

  for (const command of [program, ...program.commands])
    command.exitOverride((error) => explainUsageError(command, error));
  return program;
}

function declareRender(command: Command, entry: URL): void {
  // Commander keeps no order among its options, and the chain depends on their order.
  const givenOptions: GivenOption[] = [];
  command
    .summary('runs files through a chain of effects')
    .description('Runs audio files through a chain of effects, and keeps their tags and markers.')
    .usage('INPUT... (-o FILE | --out-dir FOLDER) [options]')
    .argument(
      '<INPUT...>',
      'files, folders, patterns such as "*.wav", or - for WAV on standard input',
    )
    .option(
      '-o, --output <FILE>',
      'for one input: a .wav or .flac, or - for WAV on standard output',
    )
    .option('--out-dir <FOLDER>', "for any number of inputs; mirrors a folder's tree")
    .addOption(
      choice(
        '--type',
        { wav: 'wav', flac: 'flac' },
        'for --out-dir; by default FLAC stays FLAC, and the rest becomes WAV',
      ),
    )
    .option('--effect <ID[:PRESET]>', 'adds an effect; repeatable')
    .option('--set <ID=VALUE>', 'sets a parameter of the effect before it; repeatable')
    .option(
      '--settings <FILE>',
      'adds a chain that the rack saved, or gives a state to the nearest effect before it; repeatable',
    )
    .option(
      '--calibrate',
      "calibrates the chain's codec from each input, and adds a codec if there is none",
    )
    .option('--gain <DB>', 'a gain after the chain', parseGain)
    .addOption(
      choice(
        '--format',
        { 16: 'int16', 24: 'int24', float: 'float', same: 'same' },
        "24 by default; 16 is dithered; same is the input's",
      ),
    )
    .addOption(
      choice(
        '--channels',
        { 1: 1, 2: 2, same: 'same' },
        '2 by default; 1 is the mean of the two sides',
      ),
    )
    .option('--no-tail', 'ends where the input ends')
    .option('--jobs <N>', 'files at once; by default one for each core', parseJobs)
    .option('--salvage', 'takes what can be read of a damaged or cut-off input')
    .option('--force', 'overwrites outputs, but never an input')
    .addHelpText(
      'after',
      examples(
        'render di.wav -o lead.wav --effect ts808 --set drive=8 --effect plate --set mix=15%',
        'render "takes/*.wav" --out-dir wet --settings rack.json --format same --channels same',
        'render tapes --out-dir restored --type flac --calibrate --set repair=2dB',
      ) +
        '\n  ffmpeg -i song.m4a -c:a pcm_f32le -f wav - | outboard-wam render - -o song.flac --effect room',
    )
    .action(async (inputs, flags) => {
      if (flags.effect || flags.settings || flags.calibrate) prepareChainWorker(entry, inputs);
      const { render } = await import('./render/render-command.ts');
      await render(inputs, { ...flags, givenOptions }, entry);
    });
  for (const name of command.options.map((option) => option.name()))
    command.on(`option:${name}`, (value?: string) => givenOptions.push({ name, value }));
}

const examples = (...lines: string[]): string =>
  ['\nExamples:', ...lines.map((line) => `  outboard-wam ${line}`)].join('\n');

/** An option that takes one of a few words, and gives the value that the word stands for. */
function choice(flag: string, values: Record<string, unknown>, description: string): Option {
  const words = Object.keys(values);
  return new Option(`${flag} <${words.join('|')}>`, description).argParser((word) => {
    if (Object.hasOwn(values, word)) return values[word];
    throw new Error(
      `${flag} takes ${words.slice(0, -1).join(', ')} or ${words.at(-1)}, not “${word}”.`,
    );
  });
}

function parseGain(text: string): number {
  const gainDb = parseQuantity(text, 'dB');
  if (gainDb !== undefined && gainDb <= MAX_GAIN_DB) return gainDb;
  throw new Error(`--gain takes a number of decibels up to ${MAX_GAIN_DB}, not “${text}”.`);
}

function parseJobs(text: string): number {
  if (/^[1-9]\d*$/.test(text)) return Number(text);
  throw new Error(`--jobs takes a whole number from 1, not “${text}”.`);
}

/** Puts commander's errors in our own words, and through our own filter for control codes. */
function explainUsageError(command: Command, { code, exitCode, message }: CommanderError): never {
  if (exitCode === 0) process.exit(0);
  const typed = /'(.*)'$/s.exec(message)?.[1] ?? '';
  const flags = command
    .createHelp()
    .visibleOptions(command)
    .flatMap(({ long }) => long ?? []);
  const commands = command.commands.map((each) => each.name());
  const sentences: Record<string, string | undefined> = {
    'commander.unknownOption': `Unknown option '${typed}'.${suggestion(typed.split('=')[0], flags)}`,
    'commander.unknownCommand': `There is no command “${typed}”.${suggestion(typed, commands)}`,
    'commander.missingArgument': `${command.name()} needs its ${typed}.`,
    'commander.optionMissingArgument': `${/--[\w-]+/.exec(message)} needs a value.`,
    'commander.excessArguments': `${command.name()} takes ${command.registeredArguments.length > 0 ? 'only one argument' : 'no arguments'}.`,
  };
  if (code !== 'commander.help') {
    const name = command.parent ? `outboard-wam ${command.name()}` : 'outboard-wam';
    say(`${sentences[code] ?? message} See ${name} --help.`);
  }
  process.exit(1);
}
