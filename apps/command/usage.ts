export const USAGE = `Usage: outboard-wam [--port NUMBER]
       outboard-wam render INPUT... (-o FILE | --out-dir FOLDER) [OPTIONS]
       outboard-wam calibrate INPUT
       outboard-wam list [ID]

With no command, serves the plugins, their pages and the rack on 127.0.0.1.
  -p, --port NUMBER      8808 unless that is taken; 0 for any

render: runs WAV, RF64, AIFF, FLAC, MP3 or Ogg files through the effects.
  -o, --output FILE      for one input; its ending, .wav or .flac, gives its type
  --out-dir FOLDER       for any number, each under its own name
  --type wav|flac        for --out-dir; by default FLAC stays FLAC, and the rest becomes WAV
  --settings FILE        a rack's settings, lanes included, or a plugin's state
  --effect ID[:PRESET]   adds an effect; repeatable
  --set ID=VALUE         for the effect before it, as typed on a panel; repeatable
  --format 16|24|float   24 by default; 16 is dithered
  --no-tail              ends where the input ends
  --jobs N               files at once; by default one for each core
  --salvage              takes what can be read of a damaged or cut-off input
  --force                overwrites outputs, but never an input

calibrate: finds a tape's reference tone and azimuth, and prints them as a codec state.
list: the effects, or one effect's parameters and presets.

Examples:
  outboard-wam render di.wav -o lead.wav --effect ts808 --set drive=8 --effect plate --set mix=15%
  outboard-wam render loop.flac -o thin.flac --effect svf --set "response=High pass" --set cutoff=2.5k
  outboard-wam calibrate side-a.wav > side-a.json
  outboard-wam render side-a.wav -o side-a.flac --settings side-a.json --set repair=2dB
  outboard-wam render tapes/*.wav --out-dir restored --type flac --settings deck.json`;
