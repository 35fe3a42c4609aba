import { describe, expect, test } from "vitest";
import { sharedPython } from "./testing/python-rig.ts";

const { python, get, lines, advance } = sharedPython();

describe("threads", () => {
  test("a thread writes rows while tables tick, and a timer can be cancelled", async () => {
    await python(`
      import threading, time
      from deephaven import DynamicTableWriter, dtypes
      writer = DynamicTableWriter({"N": dtypes.long})
      t = writer.table
      stop = threading.Event()
      class Counter(threading.Thread):
          def run(self):
              n = 0
              while not stop.wait(1):
                  writer.write_row(n := n + 1)
      counter = Counter(name="counter", daemon=True)
      counter.start()
      threading.Timer(3.5, stop.set).start()
      never = threading.Timer(1, print, args=["never"])
      never.start()
      never.cancel()
    `);
    await advance("PT2.5S");
    expect(get("t").size).toBe(2);
    await python("print([each.name for each in threading.enumerate()][:2], counter.is_alive())");
    await advance("PT5S");
    await python("print(threading.active_count(), counter.is_alive())");
    expect(get("t").size).toBe(3);
    expect(lines).toEqual(["['MainThread', 'counter'] True", "1 False"]);
  });

  test("a lock is held across a sleep and taken in turn, and join moves the manual clock", async () => {
    await python(`
      import logging, threading, time
      lock, own, order, began = threading.Lock(), threading.local(), [], time.time()
      def work(name):
          own.name = name
          for _ in range(2):
              with lock:
                  time.sleep(1)
                  order.append(own.name)
          logging.getLogger(name).warning("%s", threading.current_thread().name)
      threads = [threading.Thread(target=work, args=(name,), name=name.upper()) for name in "ab"]
      for thread in threads:
          thread.start()
      threads[0].join(timeout=0.5)
      print(threads[0].is_alive(), lock.acquire(timeout=0.1), hasattr(own, "name"))
      for thread in threads:
          thread.join()
      print("".join(order), time.time() - began)
    `);
    expect(lines).toEqual(["True False False", "A", "B", "abab 4.0"]);
  });

  test("queues, conditions, semaphores and barriers", async () => {
    await python(`
      import queue, threading, time
      jobs, ready, room, line = queue.Queue(1), threading.Condition(), threading.Semaphore(2), threading.Barrier(3)
      seen, inside = [], []
      def consume():
          while (job := jobs.get()) is not None:
              time.sleep(1)
              with ready:
                  seen.append(job)
                  ready.notify_all()
              jobs.task_done()
      threading.Thread(target=consume).start()
      for job in range(3):
          jobs.put(job)
      with ready:
          print(ready.wait_for(lambda: len(seen) == 3, 0.5), ready.wait_for(lambda: len(seen) == 3))
      jobs.join()
      jobs.put(None)
      try:
          queue.SimpleQueue().get(timeout=2)
      except queue.Empty:
          print(seen)
      began = time.time()
      def visit():
          with room:
              time.sleep(1)
          line.wait()
          inside.append(time.time() - began)
      for thread in [threading.Thread(target=visit) for _ in range(3)]:
          thread.start()
      time.sleep(3)
      print(inside)
    `);
    expect(lines).toEqual(["False True", "[0, 1, 2]", "[2.0, 2.0, 2.0]"]);
  });

  test("a pool runs its jobs side by side, and leaving it waits for them", async () => {
    await python(`
      import time
      from concurrent.futures import FIRST_COMPLETED, ThreadPoolExecutor, as_completed, wait
      def slow(n):
          time.sleep(n)
          return 6 // n
      began = time.time()
      with ThreadPoolExecutor(max_workers=3) as pool:
          print(list(pool.map(slow, [3, 1, 2])), time.time() - began)
          print([each.result() for each in as_completed([pool.submit(slow, n) for n in (3, 1, 2)])])
          print(repr(pool.submit(slow, 0).exception()))
          done, [last] = wait([pool.submit(slow, 1), pool.submit(slow, 6)], return_when=FIRST_COMPLETED)
      print(last.done())
    `);
    expect(lines).toEqual(["[2, 6, 3] 3.0", "[6, 3, 2]", "ZeroDivisionError('division by zero')", "True"]);
  });

  test("an exception in a thread is reported with its line, and the rest goes on", async () => {
    await python(`
      import threading
      def fail():
          raise ValueError("no good")
      threading.Thread(target=fail).start()
      threading.Timer(1, print, ["later"]).start()
    `);
    await advance("PT1S");
    expect(lines).toEqual([expect.stringMatching(/^Line 3: ValueError: no good/), "later"]);
  });

  test("asyncio runs at the top and in a thread, and its functions can block", async () => {
    await python(`
      import asyncio, threading, time
      async def after(seconds):
          await asyncio.sleep(seconds)
          time.sleep(1)
          return seconds
      async def main():
          asyncio.create_task(after(100))
          task = asyncio.create_task(after(2))
          return await asyncio.gather(task, after(1), asyncio.to_thread(time.sleep, 2))
      began = time.time()
      print(asyncio.run(main()), time.time() - began)
      print(await after(1))
      async def fail():
          raise KeyError("lost")
      asyncio.create_task(fail())
      threading.Thread(target=lambda: print(asyncio.run(main()))).start()
    `);
    await advance("PT4S");
    expect(lines).toEqual(["[2, 1, None] 3.0", "1", expect.stringMatching(/^Line 14: KeyError/), "[2, 1, None]"]);
  });
});
