/** What the number means is between a kernel and its caller. */
export declare function askHost(question: u32, character: u32): i32;

// Each of these throws a JavaScript error, which unwinds through the kernel that called it.

export declare function outOfMemory(bytes: f64): void;

export declare function textTooLong(units: f64): void;
