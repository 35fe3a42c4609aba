// How deep values can nest depends on the platform and on what V8 has compiled so far, by a factor of three and more.
// A fixed limit that is safe everywhere would refuse much that works, so the stack's own end is the limit.

/** As V8 and Firefox word it. */
const OVERFLOW = /Maximum call stack size exceeded|too much recursion/;
const SCRIPT_FRAME = "tickpad-script-";
const TOO_DEEP =
  "This nests too deeply for the call stack. Arrays, objects, groups and code can nest 100 levels, and more only while the stack has room.";

export function isStackOverflow(error: unknown): error is Error {
  return error instanceof Error && OVERFLOW.test(error.message);
}

function reworded<Thrown>(error: Thrown): Thrown {
  if (isStackOverflow(error)) Reflect.set(error, "message", error.message.replace(OVERFLOW, TOO_DEEP));
  return error;
}

/** Rewords an overflow, wherever it is quoted in an error, unless a script's own function recursed. */
export function explainOverflow<Thrown>(error: Thrown): Thrown {
  if (!isStackOverflow(error)) return error;
  let origin: Error = error;
  while (isStackOverflow(origin.cause) && origin.cause !== origin) origin = origin.cause;
  return origin.stack?.includes(SCRIPT_FRAME) ? error : reworded(error);
}

/** For recursive work outside `engine.call`, in which no function of a script runs. */
export function explainingOverflow<Result>(body: () => Result): Result {
  try {
    return body();
  } catch (error) {
    throw reworded(error);
  }
}
