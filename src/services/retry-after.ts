/** The milliseconds that a `Retry-After` header asks for. It gives seconds, or a date. */
export function retryAfterMs(header: string): number | undefined {
  const wait = /^\d+$/.test(header) ? Number(header) * 1000 : Date.parse(header) - Date.now();
  return Number.isNaN(wait) ? undefined : Math.max(0, wait);
}
