// Each of these throws a JavaScript error, which unwinds through the kernel that called it.

export declare function outOfMemory(bytes: f64): void;

export declare function textTooLong(units: f64): void;
