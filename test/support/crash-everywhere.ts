/** Adds cases for the orders o1, o2 and so on, crashing each one point later, until one has no point left to crash at. */
export async function crashAtEachPoint(office) {
  const crashedAt = new Set();
  let cases = 0;
  for (let crashed = true; crashed; ) {
    let countdown = ++cases;
    office.driver.crashAt = (point) => --countdown === 0 && Boolean(crashedAt.add(point));
    await office.add({ data: { order: `o${cases}` } });
    await office.pass(60);
    crashed = countdown <= 0;
  }
  return { cases, crashedAt };
}
