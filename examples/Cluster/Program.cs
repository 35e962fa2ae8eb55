// Spreads one integration over Orleans silos. With no options it runs on one embedded silo. See docs/cluster.md.
using System.CommandLine;
using Cluster;

// After Ctrl+C or SIGTERM the token is cancelled, and the process gets this long. The default 2 s would cut a silo's farewell short.
var configuration = new InvocationConfiguration { ProcessTerminationTimeout = 2 * SiloHost.StopTimeout };
return await CommandLine.Create().Parse(args).InvokeAsync(configuration);
