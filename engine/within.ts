/** Waits until the work has ended, however it ends, or until the time is up. */
export async function within(ms: number, work: Promise<unknown>): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  await new Promise((resolve) => {
    timer = setTimeout(resolve, ms);
    work.then(resolve, resolve);
  });
  clearTimeout(timer);
}
