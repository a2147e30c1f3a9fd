/** What each of IPython's magics does to the variables of a notebook. */

export interface Effect {
  /** How often it runs the Python that it is given; null if it is given none. */
  readonly runs: "once" | "often" | null;
  /** The variables that it may itself bind or delete. */
  readonly binds: readonly string[] | "any";
}

const words = (text: string): ReadonlySet<string> => new Set(text.split(/\s+/));

const HARMLESS_LINES = words(
  `alias autoawait autocall automagic autoreload autosave bookmark cat cd clear colors conda config
   cp dhist dirs doctest_mode env gui hist history killbgscripts ldir less lf lk ll load_ext
   logoff logon logstart logstate logstop ls lsmagic lx magic mamba man matplotlib micromamba
   mkdir more mv notebook page pdb pdef pdoc pfile pinfo pinfo2 pip popd pprint precision psearch
   psource pushd pwd pycat quickref rehashx reload_ext rm rmdir save set_env sx system tb
   tensorboard tensorflow_version unalias unload_ext uv watermark who who_ls whos xmode`,
);
const HARMLESS_CELLS = words(
  "! HTML SVG file html javascript js latex markdown svg sx system writefile",
);
/** These run another process, and bind only what an option names. */
const SCRIPTS = words("bash cmd perl pypy python python2 python3 ruby script sh shell");
const BINDING_LINES = words("aimport load pylab reset reset_selective run store xdel");

/** The options that may come before the code, for each magic that runs some. */
const OPTIONS: ReadonlyMap<string, RegExp> = new Map([
  ["time", /^(?:--no-raise-error\s*)?/],
  ["timeit", /^(?:-[tcqo]*(?:[nrp]\s*\d+|v\s*\w+)\s*|-[tcqo]+\s+|--\s+)*/],
  ["prun", /^(?:-[qr]*[lsTD]\s*\S+\s*|-[qr]+(?:\s+|$))*/],
]);
const NAME = /^[_\p{XID_Start}]\p{XID_Continue}*$/u;

export function effectOf(name: string, args: string, form: "line" | "cell"): Effect {
  const names = args.split(/\s+/).filter((word) => NAME.test(word));
  const options = args.slice(0, timedCodeStart(name, args) ?? 0);
  // `%timeit -v name` stores its result.
  if (name === "timeit" && !options.includes("v")) return { runs: "often", binds: [] };
  if (name === "time" || name === "prun") return { runs: "once", binds: [] };
  if (form === "cell") {
    if (name === "capture") return { runs: "once", binds: names };
    if (HARMLESS_CELLS.has(name)) return { runs: null, binds: [] };
    if (!SCRIPTS.has(name)) return { runs: null, binds: "any" };
    const outputs = [...args.matchAll(/--(?:out|err|proc)[ =]+(\S+)/g)];
    return { runs: null, binds: outputs.map(([, output = ""]) => output) };
  }
  if (HARMLESS_LINES.has(name)) return { runs: null, binds: [] };
  if (name === "store" && !/(?:^|\s)-\w*r/.test(args)) return { runs: null, binds: [] };
  const isNamed = (name === "store" || name === "xdel") && names.length > 0;
  return { runs: null, binds: isNamed ? names : "any" };
}

/** Where the Python starts in a magic's arguments; null if they are not Python. */
export function timedCodeStart(name: string, args: string): number | null {
  return OPTIONS.get(name)?.exec(args)?.[0].length ?? null;
}

/** Alone in a cell, a magic needs no `%`. A line that is also Python, as `time - t0`, stays so. */
export function isAutomagic(line: string): boolean {
  const name = /^(\w+)[ \t]+(?!(?:if|in|is|not|and|or)\b)(?:[\w"'~$]|\.[./]|--?[a-z]\w*\s+\w)/.exec(
    line,
  )?.[1];
  if (name === undefined)
    return /^(?:pylab|(?:run|load)[ \t]+\/\S*\.\w*py\w*|store -r)$/.test(line);
  return HARMLESS_LINES.has(name) || BINDING_LINES.has(name) || OPTIONS.has(name);
}
