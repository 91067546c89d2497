// The entry point of a sandbox's thread. It says once that it is ready, and then answers each order with a report.
import { parentPort } from "node:worker_threads";
import { isOffence, type Order } from "./evaluation";
import { openInterpreter } from "./interpret";

const interpret = await openInterpreter();
parentPort?.on("message", (orders: Order[]) => {
  for (const order of orders) {
    const report = interpret(order);
    parentPort?.postMessage(report);
    if (isOffence(report)) return;
  }
});
parentPort?.postMessage("ready");
