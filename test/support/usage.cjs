// Preloaded into a command, to report what it used: processor time does not depend on what else the machine is doing.
process.on('exit', () => {
  const { maxRSS, userCPUTime, systemCPUTime } = process.resourceUsage();
  const usage = { mebibytes: Math.round(maxRSS / 1024), seconds: Math.round((userCPUTime + systemCPUTime) / 1e5) / 10 };
  require('node:fs').writeSync(2, JSON.stringify(usage));
});
