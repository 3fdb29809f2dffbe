import { BarycolError } from "@barycol/errors";
import { BINARY, type Kernels } from "./binary.generated";

/** Numbers whose imaginary parts are absent when they are real. */
export interface Planes {
  readonly re: Float64Array;
  readonly im?: Float64Array;
}

/** Numbers that never change, such as factors. A workspace keeps its copy between calls while it has room. */
export interface Resident extends Planes {
  epoch?: number;
  pointer?: number;
}

// The layout of each half of the memory, in doubles: the kernels' own buffers, residents, then scratch.
const RESIDENT_START = 2 ** 17;
const SCRATCH_START = RESIDENT_START + 2 ** 20;
/** V8 answers a large memory with a full collection, which a short program should not wait for. */
const FIRST_CAPACITY = 2 ** 19;
/** Pages cost nothing until they are touched, so the lasting workspace can be roomy. */
const LASTING_CAPACITY = 2 ** 22;
const LARGEST_CAPACITY = 2 ** 28 - 2 * SCRATCH_START;
/** A program that has passed fewer numbers than this through the kernels has freed too little for its pages to matter. */
const BRIEF_TRAFFIC = 2 ** 21;
/** Keeps a real part and its imaginary part out of the same cache set. */
const STAGGER = 264;
/** Allowance for rounding each block up to a cache line. */
const SLACK = 256;

/** How many reflections the kernels apply at once, which sets the scratch space that they need. */
export const REFLECTION_BLOCK = 16;

let compiled: WebAssembly.Module | undefined;
let lasting: Workspace | undefined;
let large: WeakRef<Workspace> | undefined;
let epochs = 0;
let traffic = 0;

function decode(base64: string): Uint8Array<ArrayBuffer> {
  // Node's decoder saves the two milliseconds that the loop takes before it is compiled.
  const { Buffer } = globalThis as { Buffer?: { from(text: string, encoding: "base64"): Uint8Array<ArrayBuffer> } };
  if (Buffer) return Buffer.from(base64, "base64");
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  return bytes;
}

function compile(): WebAssembly.Module {
  try {
    return new WebAssembly.Module(decode(BINARY));
  } catch (cause) {
    const message = "This runtime cannot compile WebAssembly with SIMD. Use Node 20 or a current browser.";
    throw new BarycolError("UNSUPPORTED", message, { cause });
  }
}

function outOfMemory(doubles: number, cause?: unknown): BarycolError {
  const size = Math.ceil(doubles / 2 ** 17);
  return new BarycolError("LIMIT", `A matrix operation needs ${size} MiB, which is not available. Use fewer points.`, {
    cause,
  });
}

/** Zeros, or a LIMIT error when there is no room for them. */
export function allocate(length: number): Float64Array {
  try {
    return new Float64Array(length);
  } catch (cause) {
    throw outOfMemory(length, cause);
  }
}

/**
 * The kernels and their memory, which is scratch space for one operation at a time. Pointers are in bytes.
 * The upper half of the memory mirrors the lower and holds imaginary parts. The memory never grows, since that would
 * detach a buffer, after which V8 checks every typed array access in the process.
 */
export class Workspace {
  readonly kernels: Kernels;
  readonly heap: Float64Array;
  /** Bytes from a real part to its imaginary part, or 0 during a real operation. */
  gap = 0;
  private readonly half: number;
  private top = SCRATCH_START;
  private residentTop = RESIDENT_START;
  private epoch = ++epochs;

  constructor(readonly capacity: number) {
    compiled ??= compile();
    this.half = SCRATCH_START + 8 * Math.ceil(capacity / 8) + SLACK + STAGGER;
    try {
      const pages = Math.ceil(this.half / 4096);
      const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
      this.kernels = new WebAssembly.Instance(compiled, { env: { memory } }).exports as unknown as Kernels;
      this.heap = new Float64Array(memory.buffer);
    } catch (cause) {
      throw outOfMemory(capacity, cause);
    }
  }

  /** Frees all scratch space. */
  reset(isComplex: boolean): this {
    this.top = SCRATCH_START;
    return this.useComplex(isComplex);
  }

  /** Chooses whether the kernels and the copies that follow are complex. */
  useComplex(isComplex: boolean): this {
    const gap = isComplex ? this.half * 8 : 0;
    if (gap !== this.gap) this.kernels.setGap(gap);
    this.gap = gap;
    return this;
  }

  /** Space with arbitrary contents. */
  take(length: number): number {
    const pointer = this.top * 8;
    this.top += (length + 7) & ~7;
    return pointer;
  }

  zeros(length: number): number {
    const pointer = this.take(length);
    this.kernels.clear(length, pointer);
    return pointer;
  }

  put(re: Float64Array, im?: Float64Array): number {
    return this.write(this.take(re.length), re, im);
  }

  write(pointer: number, re: Float64Array, im?: Float64Array): number {
    this.heap.set(re, pointer / 8);
    if (this.gap === 0) return pointer;
    const start = (pointer + this.gap) / 8;
    if (im) this.heap.set(im, start);
    else this.heap.fill(0, start, start + re.length);
    return pointer;
  }

  /** Copies a square matrix in, with rows `pitch` entries apart. */
  putSquare({ re, im }: Planes, n: number, pitch: number): number {
    if (pitch === n) return this.put(re, im);
    const pointer = this.zeros(n * pitch);
    for (let i = 0; i < n; i++) {
      this.write(pointer + i * pitch * 8, re.subarray(i * n, (i + 1) * n), im?.subarray(i * n, (i + 1) * n));
    }
    return pointer;
  }

  /** The place of a resident's copy. It holds until the next `keep`, and may use scratch space. */
  keep(resident: Resident): number {
    if (resident.epoch === this.epoch && resident.pointer !== undefined) return resident.pointer;
    const length = (resident.re.length + 7) & ~7;
    if (length > SCRATCH_START - RESIDENT_START) return this.put(resident.re, resident.im);
    if (this.residentTop + length > SCRATCH_START) {
      this.residentTop = RESIDENT_START;
      this.epoch = ++epochs;
    }
    resident.epoch = this.epoch;
    resident.pointer = this.write(this.residentTop * 8, resident.re, resident.im);
    this.residentTop += length;
    return resident.pointer;
  }

  /** Fills `out` from the memory. */
  get(pointer: number, out: Float64Array): Float64Array {
    const { heap } = this;
    const start = pointer / 8;
    // For a few entries a loop is quicker than making a view (empirical).
    if (out.length <= 32) for (let i = 0; i < out.length; i++) out[i] = heap[start + i];
    else out.set(heap.subarray(start, start + out.length));
    return out;
  }

  getPlanes<Out extends Planes>(pointer: number, out: Out): Out {
    this.get(pointer, out.re);
    if (out.im) this.get(pointer + this.gap, out.im);
    return out;
  }

  /** A copy in new arrays. */
  read(pointer: number, length: number): Planes {
    return {
      re: this.copyOut(pointer, length),
      im: this.gap === 0 ? undefined : this.copyOut(pointer + this.gap, length),
    };
  }

  private copyOut(pointer: number, length: number): Float64Array {
    if (length <= 32) return this.get(pointer, new Float64Array(length));
    try {
      // Unlike `slice`, the constructor does not first fill the new array with zeros.
      return new Float64Array(this.heap.subarray(pointer / 8, pointer / 8 + length));
    } catch (cause) {
      throw outOfMemory(length, cause);
    }
  }
}

/**
 * The collector frees arrays some 32 MiB at a time. The GNU allocator hands such a run back to the system, and the next
 * arrays then wait for fresh pages, which takes a third of the time of a 512 × 512 product. But it keeps twice the largest
 * block under 32 MiB that it has seen freed (mallopt(3), M_MMAP_THRESHOLD). So drop one, untouched: that costs no page.
 */
function keepFreedPages(): void {
  allocate(31 * 2 ** 17);
}

/** An empty workspace with room for so many numbers. A large one is held weakly, so the collector takes it back. */
export function workspace(length: number, isComplex = false): Workspace {
  if (traffic < BRIEF_TRAFFIC) {
    traffic += length;
    if (traffic >= BRIEF_TRAFFIC) keepFreedPages();
  }
  if (length <= LASTING_CAPACITY) {
    if (!lasting || lasting.capacity < length)
      lasting = new Workspace(length <= FIRST_CAPACITY ? FIRST_CAPACITY : LASTING_CAPACITY);
    return lasting.reset(isComplex);
  }
  if (!(length <= LARGEST_CAPACITY)) throw outOfMemory(length);
  let space = large?.deref();
  if (!space || space.capacity < length) {
    space = new Workspace(Math.min(LARGEST_CAPACITY, 4 * length));
    large = new WeakRef(space);
  }
  return space.reset(isComplex);
}

/** A row length for an n × n matrix at which the entries of a column do not compete for a few cache sets. */
export function pitchFor(n: number): number {
  return n >= 64 && n % 32 === 0 ? n + 8 : n;
}

/** Starts the kernels and names the path that they run on. Throws UNSUPPORTED where they cannot run. */
export function kernelPath(): "wasm-simd" {
  workspace(0);
  return "wasm-simd";
}
