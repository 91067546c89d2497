const BLOCK = 4096;
/** Static data that is still zero borders on the stack, and must be put back too. */
const MARGIN = 32 * BLOCK;

/** The blocks that hold anything. */
function usedBlocks(bytes: Buffer): number[] {
  const blank = Buffer.alloc(BLOCK);
  const all = Array.from({ length: bytes.length / BLOCK }, (_, index) => index * BLOCK);
  return all.filter((start) => !blank.equals(bytes.subarray(start, start + BLOCK)));
}

/**
 * Copies the memory of a C program that is at rest, and returns the way to put it back. The memory is static data, a
 * stack and a heap, in that order. The stack's unused part, which is the widest gap and most of the whole, is left out.
 */
export function snapshotOf(memory: WebAssembly.Memory): () => void {
  const bytes = Buffer.from(memory.buffer);
  const used = usedBlocks(bytes);
  const gaps = used.slice(1).map((to, index) => ({ from: (used[index] ?? 0) + BLOCK, to }));
  const [stack = { from: 0, to: 0 }] = gaps.sort((a, b) => b.to - b.from - (a.to - a.from));
  const below = Buffer.from(bytes.subarray(0, Math.min(stack.from + MARGIN, stack.to)));
  const above = Buffer.from(bytes.subarray(stack.to, (used.at(-1) ?? 0) + BLOCK));

  return () => {
    // A memory that has grown has a new buffer.
    const now = new Uint8Array(memory.buffer);
    now.set(below);
    now.set(above, stack.to);
  };
}
