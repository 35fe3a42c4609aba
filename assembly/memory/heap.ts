// A segregated-fit allocator in which every block has an owner. Allocating and freeing take constant time, and
// freeing an owner frees all its blocks, so no structure needs a destructor and a failed operation leaks nothing.
//
//   used block:  | size, flags | owner | previous | next | payload ...              |   in its owner's list
//   free block:  | size, flags |       | previous | next |       ... | own address |   in its size class's list
//
// Blocks tile the heap up to a used block of size 0, and no two free blocks touch.

import { outOfMemory } from "../host";
import { IS_CHECKED, isForbidden, setForbidden } from "./shadow";

const HEADER_BYTES: usize = 16;
const SMALLEST_BLOCK: usize = 32;
const LARGEST_PAYLOAD: u64 = 0xe0000000;
const IS_FREE: usize = 1;
const FOLLOWS_FREE: usize = 2;
/** A block also takes a rest that is too small to be one. That is not counted, so use does not depend on what is free. */
const HAS_REST: usize = 4;
const REST_BYTES: usize = 16;
const FLAGS: usize = 15;

const WASM_PAGE_BITS: usize = 16;
const MOST_WASM_PAGES: usize = 65535;
const LARGEST_GROWTH_PAGES: usize = 1024;
/** SIMD loops read a little past their input, so the last bytes of memory are never handed out. */
const END_MARGIN: usize = 256;

const CLASS_BITS: u32 = 3;
const CLASS_COUNT: u32 = 256;
const freeLists = memory.data(CLASS_COUNT * 4, 16);
const occupiedClasses = memory.data(CLASS_COUNT / 8, 16);

let heapEnd: usize = 0;
/** No block has reached past here, so the rest is still zero, but for the last free block's own address. */
let untouched: usize = 0;
let ownedBytes: usize = 0;

@unmanaged
export class Owner {
  first: usize;
  bytes: usize;
}

@unmanaged
class Block {
  sizeAndFlags: usize;
  owner: usize;
  previous: usize;
  next: usize;

  @inline get size(): usize {
    return this.sizeAndFlags & ~FLAGS;
  }
}

function blockAt(address: usize): Block {
  return changetype<Block>(address);
}

function sizeClassOf(size: usize): u32 {
  const power = 31 - clz(<u32>size);
  return (power << CLASS_BITS) | ((<u32>size >> (power - CLASS_BITS)) & ((1 << CLASS_BITS) - 1));
}

/** Puts a block at the front of the list whose first address is stored at `head`. */
function link(head: usize, address: usize): void {
  const first = load<usize>(head);
  blockAt(address).previous = 0;
  blockAt(address).next = first;
  if (first) blockAt(first).previous = address;
  store<usize>(head, address);
}

function unlink(head: usize, address: usize): void {
  const block = blockAt(address);
  if (block.next) blockAt(block.next).previous = block.previous;
  if (block.previous) blockAt(block.previous).next = block.next;
  else store<usize>(head, block.next);
}

function addFree(address: usize, size: usize): void {
  const sizeClass = sizeClassOf(size);
  blockAt(address).sizeAndFlags = size | IS_FREE;
  store<usize>(address + size - 4, address);
  blockAt(address + size).sizeAndFlags |= FOLLOWS_FREE;
  link(freeLists + sizeClass * 4, address);
  const word = occupiedClasses + (sizeClass >> 5) * 4;
  store<u32>(word, load<u32>(word) | (1 << (sizeClass & 31)));
}

function takeFree(address: usize): void {
  const sizeClass = sizeClassOf(blockAt(address).size);
  unlink(freeLists + sizeClass * 4, address);
  if (load<usize>(freeLists + sizeClass * 4)) return;
  const word = occupiedClasses + (sizeClass >> 5) * 4;
  store<u32>(word, load<u32>(word) & ~(1 << (sizeClass & 31)));
}

/** Frees a block that is in no list, joins it to its free neighbours, and returns the joined block. */
function coalesce(address: usize): usize {
  let start = address;
  let end = address + blockAt(address).size;
  if (blockAt(end).sizeAndFlags & IS_FREE) {
    takeFree(end);
    end += blockAt(end).size;
  }
  if (blockAt(address).sizeAndFlags & FOLLOWS_FREE) {
    start = load<usize>(address - 4);
    takeFree(start);
  }
  addFree(start, end - start);
  return start;
}

function findFree(size: usize): usize {
  const ownClass = sizeClassOf(size);
  const candidate = load<usize>(freeLists + ownClass * 4);
  if (candidate && blockAt(candidate).size >= size) return candidate;
  for (let sizeClass = ownClass + 1; sizeClass < CLASS_COUNT; sizeClass = (sizeClass | 31) + 1) {
    const occupied = load<u32>(occupiedClasses + (sizeClass >> 5) * 4) >> (sizeClass & 31);
    if (occupied) return load<usize>(freeLists + (sizeClass + ctz(occupied)) * 4);
  }
  return 0;
}

function blockSizeFor(bytes: usize): usize {
  return max((bytes + HEADER_BYTES + FLAGS) & ~FLAGS, SMALLEST_BLOCK);
}

/** Whether an allocation would succeed without more memory from the host. */
export function hasRoom(bytes: usize): bool {
  return findFree(blockSizeFor(bytes)) !== 0;
}

/** Extends the heap, and returns a free block of at least `size` bytes. */
function grow(size: usize): usize {
  if (!heapEnd) heapEnd = (__heap_base + FLAGS) & ~FLAGS;
  const pages = <usize>memory.size();
  const needed = ((size + END_MARGIN) >> WASM_PAGE_BITS) + 1;
  if (pages + needed > MOST_WASM_PAGES) outOfMemory(<f64>size);
  const generous = min(max(needed, min(pages / 4, LARGEST_GROWTH_PAGES)), MOST_WASM_PAGES - pages);
  if (memory.grow(<i32>generous) < 0 && memory.grow(<i32>needed) < 0) outOfMemory(<f64>size);

  const start = heapEnd;
  heapEnd = ((<usize>memory.size()) << WASM_PAGE_BITS) - END_MARGIN;
  if (IS_CHECKED) setForbidden(start, heapEnd, true);
  blockAt(heapEnd).sizeAndFlags = 0;
  blockAt(start).sizeAndFlags |= heapEnd - start;
  const joined = coalesce(start);
  if (joined !== start) store<u64>(start - 4, 0);
  return joined;
}

/** Returns 16-byte aligned memory with arbitrary contents. Blocks of owner 0 are not counted as in use. */
export function allocate(owner: usize, bytes: u64): usize {
  if (bytes > LARGEST_PAYLOAD) outOfMemory(<f64>bytes);
  const size = blockSizeFor(<usize>bytes);
  let address = findFree(size);
  if (!address) address = grow(size);
  takeFree(address);

  const block = blockAt(address);
  const spare = block.size - size;
  if (spare >= SMALLEST_BLOCK) {
    addFree(address + size, spare);
  } else {
    blockAt(address + size + spare).sizeAndFlags &= ~FOLLOWS_FREE;
  }
  block.sizeAndFlags = spare === REST_BYTES ? (size + spare) | HAS_REST : size;
  block.owner = owner;
  untouched = max(untouched, address + size + REST_BYTES + HEADER_BYTES);
  if (owner) {
    link(owner + offsetof<Owner>("first"), address);
    changetype<Owner>(owner).bytes += size;
    ownedBytes += size;
  }
  if (IS_CHECKED) setForbidden(address + HEADER_BYTES, address + blockSizeFor(<usize>bytes), false);
  return address + HEADER_BYTES;
}

/**
 * Zeroes the end of a new block, but for what is zero already. So a table that doubles into fresh memory does not make
 * one cycle wait for the system to supply all its pages.
 */
function zeroFrom(start: usize, end: usize, zeroStart: usize): void {
  const dirtyEnd = min(max(zeroStart, start), end);
  memory.fill(start, 0, dirtyEnd - start);
  const tail = max(dirtyEnd, end - HEADER_BYTES);
  memory.fill(tail, 0, end - tail);
}

export function allocateZeroed(owner: usize, bytes: u64): usize {
  return reallocate(owner, 0, 0, bytes);
}

/** Allocates a zeroed structure. */
export function create<T>(owner: usize): T {
  return changetype<T>(allocateZeroed(owner, offsetof<T>()));
}

/** Moves the first `keptBytes` of a block (or of none, if `payload` is 0) into a new one. */
export function resize(owner: usize, payload: usize, keptBytes: usize, bytes: u64): usize {
  const moved = allocate(owner, bytes);
  memory.copy(moved, payload, keptBytes);
  free(payload);
  return moved;
}

/** The same, with zeros in the rest. */
export function reallocate(owner: usize, payload: usize, keptBytes: usize, bytes: u64): usize {
  const zeroStart = untouched;
  const moved = resize(owner, payload, keptBytes, bytes);
  zeroFrom(moved + keptBytes, moved + <usize>bytes, zeroStart);
  return moved;
}

export function free(payload: usize): void {
  if (!payload) return;
  const address = payload - HEADER_BYTES;
  const block = blockAt(address);
  if (IS_CHECKED) assert(!isForbidden(payload));
  if (IS_CHECKED) setForbidden(payload, address + block.size, true);
  if (block.owner) {
    unlink(block.owner + offsetof<Owner>("first"), address);
    const counted = block.size - (block.sizeAndFlags & HAS_REST ? REST_BYTES : 0);
    changetype<Owner>(block.owner).bytes -= counted;
    ownedBytes -= counted;
  }
  coalesce(address);
}

/** The owner of a structure, which also owns whatever the structure allocates. */
export function ownerOf<T>(structure: T): usize {
  return blockAt(changetype<usize>(structure) - HEADER_BYTES).owner;
}

export function ownerCreate(): usize {
  return changetype<usize>(create<Owner>(0));
}

export function ownerClear(owner: Owner): void {
  while (owner.first) free(owner.first + HEADER_BYTES);
}

export function ownerBytes(owner: Owner): f64 {
  return <f64>owner.bytes;
}

export function heapUsedBytes(): f64 {
  return <f64>ownedBytes;
}

export function heapAllocate(owner: usize, bytes: f64): usize {
  return allocate(owner, <u64>bytes);
}

export function heapReallocate(owner: usize, payload: usize, keptBytes: u32, bytes: f64, zeroes: bool): usize {
  return zeroes ? reallocate(owner, payload, keptBytes, <u64>bytes) : resize(owner, payload, keptBytes, <u64>bytes);
}

export function heapCopy(target: usize, source: usize, bytes: u32): void {
  memory.copy(target, source, bytes);
}
