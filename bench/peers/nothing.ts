// The ceiling: the agent alone, with nothing stored.
import { workCase } from "./agent";
import { atOnce, serve, settings } from "./serve";

await serve((orders) => atOnce(settings.CONCURRENCY, orders, (order) => workCase(order, (work) => work())));
