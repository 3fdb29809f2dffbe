export type { DecimalMark } from "./read/cell-number";
export { decodeText } from "./read/decode-text";
export { distinctSamples } from "./read/distinct-samples";
export { checkFileSize, type FileKind, fileLimits } from "./read/limits";
export { type ProblemFile, readProblem } from "./read/read-problem";
export { readSamples, type SampleOptions, type SampleTable } from "./read/read-samples";
export { resolveData } from "./read/resolve-data";
export { convergenceTable } from "./write/convergence-table";
export { writeCsv } from "./write/csv";
export { writeNpy } from "./write/npy";
export { plainText } from "./write/plain-text";
export { equallySpaced, type Grid, type GridRequest, type NamedValues, sampleSolution } from "./write/sample-solution";
export {
  type Cell,
  type Column,
  csvLine,
  formatCell,
  formatTable,
  type Table,
  type TableFormat,
} from "./write/table";
export { writeVtk } from "./write/vtk";
export { writeProblem } from "./write/write-problem";
