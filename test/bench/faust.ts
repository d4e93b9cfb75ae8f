const FAUST_URL = '/faust/dist/esm-bundle/index.js';

/** Compiles a program against the Faust library, with the flags that Faust's own web tools use. */
export async function compileFaust(program: string) {
  const faust = await import(`${FAUST_URL}`);
  const compiler = new faust.FaustCompiler(
    new faust.LibFaust(await faust.instantiateFaustModule()),
  );
  const generator = new faust.FaustMonoDspGenerator();
  await generator.compile(compiler, 'peer', `import("stdfaust.lib"); ${program}`, '-ftz 2');
  return generator;
}
