/** Throws a JavaScript error, which unwinds through the kernel that asked for the memory. */
export declare function outOfMemory(bytes: f64): void;
