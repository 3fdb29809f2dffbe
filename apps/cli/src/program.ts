import { Command, Option } from "commander";
import { version } from "../package.json";

const repeated = (value: string, earlier: readonly string[] = []): string[] => [...earlier, value];
const examples = (...lines: string[]): string => `\nExamples:\n${lines.map((line) => `  barycol ${line}`).join("\n")}`;

const jsonOption = (): Option => new Option("--json", "print exactly one JSON object");
const pluginOption = (): Option =>
  new Option("--plugin <module>", "load a plugin, by file or package").argParser(repeated);
const formatOption = (): Option =>
  new Option("--format <format>", "form of the table").choices(["text", "csv", "markdown", "latex"]);

/** A command that takes a problem. Its code is loaded only when it runs. */
function problemCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument("[problem]", "a YAML or JSON file, the name of an example, or - for standard input")
    .option("-e, --equation <equation>", "an equation, in place of a file", repeated)
    .option("-c, --condition <condition>", "a boundary or initial condition", repeated)
    .option("-d, --domain <x=from:to>", "a variable and its interval", repeated)
    .option("--periodic <variable>", "a variable that wraps around", repeated)
    .option("--exact <u=formula>", "the exact solution, to measure the true error", repeated)
    .option("--set <name=value>", "set a parameter or a definition", repeated)
    .option("--tolerance <error>", "the relative error to reach (1e-10 unless the problem says)")
    .option("--method <key=value>", 'pin a choice of method; see "barycol list methods"', repeated)
    .option("--max-seconds <seconds>", "stop refining after this long, and keep the best result")
    .addOption(pluginOption())
    .addOption(jsonOption());
}

function addSolve(program: Command): void {
  problemCommand(program, "solve", "solve a problem, or open a saved solution")
    .option("--points <count>", "pin the grid points: 33, or x=33,y=17")
    .option("--at <x=0.3,t=1>", "print the solution at this point", repeated)
    .option("--eval <formula>", "also print, write or plot this formula", repeated)
    .option("--out <file>", "write .csv, .npy or .vtk values, or the whole solution as .json", repeated)
    .option("--plot <file>", "draw to .svg or .png", repeated)
    .option("--slice <t=1>", "hold variables fixed in what is written and drawn")
    .option("--grid <count>", 'points along each axis in what is written, or "nodes"')
    .option("--preview", "draw in characters even if the output is not a terminal")
    .option("--no-preview", "do not draw in the terminal")
    .addHelpText(
      "after",
      examples(
        "solve examples/burgers.yaml --set nu=0.02 --at x=0.3,t=1 --eval u_x",
        `solve -e "u'' + exp(u) = 0" -c "u(0) = 0" -c "u(1) = 0" -d x=0:1`,
        "solve helmholtz/ex1 --out u.json --out u.vtk",
        "solve u.json --plot u.png",
      ),
    )
    .action(async (input, options) => (await import("./commands/solve")).solveCommand(input, options));
}

function addConverge(program: Command): void {
  problemCommand(program, "converge", "tabulate error and order over points, steps or methods")
    .option("--points <counts>", "numbers of grid points: 8,16,32")
    .option("--steps <counts>", "numbers of time steps")
    .option("--pieces <counts>", "numbers of pieces")
    .option("--compare <key=a,b>", "one series for each of these choices of method", repeated)
    .addOption(formatOption())
    .option("--out <file>", "write the table to .txt, .csv, .md or .tex")
    .option("--plot <file>", "draw to .svg or .png", repeated)
    .addHelpText(
      "after",
      examples(
        "converge examples/helmholtz.yaml --points 8,12,16,20 --format latex",
        "converge examples/bratu.yaml --compare basis=lagrange,finite-difference --plot order.svg",
        "converge examples/heat.yaml --steps 10,20,40 --method time=crank-nicolson",
      ),
    )
    .action(async (input, options) => (await import("./commands/converge")).convergeCommand(input, options));
}

function addSweep(program: Command): void {
  problemCommand(program, "sweep", "solve for every combination of parameter values, on all cores or on Slurm")
    .option("--vary <name=values>", "a list 0.1,0.01, a range from:to:count, or from:to:count:log", repeated)
    .option("--points <count>", "pin the grid points")
    .option("--at <x=0.3,t=1>", "record the solution at this point", repeated)
    .option("--eval <formula>", "also record this formula", repeated)
    .option("--out <file>", "write the table to .csv, .txt, .md or .tex, and make the sweep resumable")
    .option("--jobs <count>", "solves at a time (one for each core unless given)")
    .option("--restart", "discard the rows of an unfinished sweep")
    .option("--slurm", "submit the sweep as a Slurm job array")
    .option("--tasks <count>", "tasks in the job array (100 unless given)")
    .option("--sbatch <option>", "pass an option to sbatch, as in --sbatch=--time=30", repeated)
    .option("--wait", "wait for the job array, then merge")
    .option("--merge", "merge the rows of a finished job array into --out")
    .addHelpText(
      "after",
      examples(
        "sweep examples/bratu.yaml --vary lambda=0.5:3.5:7 --at x=0.5 --out bratu.csv",
        "sweep examples/helmholtz.yaml --vary k=1:50:200 --out k.csv --slurm --sbatch=--time=30",
        "sweep --merge --out k.csv",
      ),
    )
    .action(async (input, options) => (await import("./commands/sweep")).sweepCommand(input, options));
  program
    .command("sweep-task <folder> <task> <tasks>", { hidden: true })
    .action(async (folder, task, tasks) =>
      (await import("./sweep/slurm")).runTask(folder, Number(task), Number(tasks)),
    );
}

function addReproduce(program: Command): void {
  program
    .command("reproduce")
    .description("compute the figures of the source papers again, and print them beside ours")
    .argument("[name]", "a family, a paper or an example; all unless given")
    .addOption(formatOption())
    .addOption(pluginOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("reproduce helmholtz", "reproduce helmholtz/ex1 --format markdown"))
    .action(async (name, options) => (await import("./commands/reproduce")).reproduceCommand(name, options));
}

function addList(program: Command): void {
  program
    .command("list")
    .description("list families, examples and methods, or describe one family or example")
    .argument("[name]", '"families", "examples", "methods", or the name of a family or an example')
    .addOption(pluginOption())
    .addOption(jsonOption())
    .addHelpText("after", examples("list methods", "list helmholtz", "list helmholtz/ex1 > mine.yaml"))
    .action(async (name, options) => (await import("./commands/list")).listCommand(name, options));
}

function addFit(program: Command): void {
  program
    .command("fit")
    .description("interpolate the samples of a CSV file, then evaluate, differentiate or resample them")
    .argument("<samples>", "a CSV file whose first column is the variable, or - for standard input")
    .option("--basis <name>", "lagrange, rational or trigonometric (chosen for the nodes unless given)")
    .option("--blend <degree>", "the degree of the rational basis")
    .option("--periodic [period]", "the samples wrap around")
    .option("--smooth [degree]", "remove noise, by cross-validation or above this degree")
    .option("--extrapolate", "allow points beyond the samples")
    .addOption(new Option("--decimal <mark>", "the file's decimal mark, where it is ambiguous").choices([".", ","]))
    .option("--at <x=0.4>", "print the functions at this point", repeated)
    .option("--eval <formula>", "also print, write or plot this formula, such as u_x", repeated)
    .option("--grid <count>", "resample at this many equally spaced points")
    .option("--out <file>", "write .csv, .npy or .vtk values", repeated)
    .option("--plot <file>", "draw to .svg or .png", repeated)
    .addOption(jsonOption())
    .addHelpText(
      "after",
      examples(
        "fit examples/samples.csv --at x=0.4 --eval u_x",
        "fit examples/samples.csv --smooth --grid 200 --out smooth.csv --plot smooth.svg",
      ),
    )
    .action(async (input, options) => (await import("./commands/fit")).fitCommand(input, options));
}

function addDemo(program: Command): void {
  program
    .command("demo")
    .description("serve the live solver to a browser on this machine")
    .option("--port <number>", "the port (5173, or a free one, unless given)")
    .addHelpText("after", examples("demo --port 8080"))
    .action(async (options) => (await import("./commands/demo")).demoCommand(options));
}

export function createProgram(): Command {
  const program = new Command("barycol")
    .description("Type a differential, fractional or integral equation and get ten digits, with an error estimate.")
    .version(version)
    .exitOverride()
    .configureOutput({ outputError: () => undefined })
    .addHelpText(
      "after",
      examples(
        "solve examples/helmholtz.yaml --plot u.png",
        `solve -e "u'' + exp(u) = 0" -c "u(0) = 0" -c "u(1) = 0" -d x=0:1 --at x=0.5`,
        "solve --help",
      ),
    );
  for (const add of [addSolve, addConverge, addSweep, addFit, addReproduce, addList, addDemo]) add(program);
  return program;
}
