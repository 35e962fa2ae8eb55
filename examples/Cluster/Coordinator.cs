using SpecializedQmc;

namespace Cluster;

static class Coordinator
{
    private const int Attempts = 8;

    /// <summary>Spreads the pieces over the silos and merges them. A piece that is lost with its silo is simply evaluated again.</summary>
    /// <param name="grains">Reaches the cluster.</param>
    /// <param name="job">The integration.</param>
    /// <param name="inFlight">The number of pieces under way at once.</param>
    /// <param name="onPiece">Gets the port of the silo that finished a piece.</param>
    /// <param name="cancellation">Stops the run.</param>
    public static async Task<Estimate> RunAsync(IGrainFactory grains, Job job, int inFlight, Action<int> onPiece, CancellationToken cancellation = default)
    {
        IntegrationPlan plan = job.CreatePlan();
        var results = new PieceResult[plan.PieceCount];
        await Parallel.ForAsync(0, plan.PieceCount, new ParallelOptions { MaxDegreeOfParallelism = inFlight, CancellationToken = cancellation }, async (piece, token) =>
        {
            for (int attempt = 1; results[piece] is null; attempt++)
            {
                try
                {
                    (byte[] bytes, int port) = await grains.GetGrain<IPieceGrain>(Guid.NewGuid()).Evaluate(job, piece);
                    results[piece] = PieceResult.FromBytes(bytes);
                    onPiece(port);
                }
                catch (Exception exception) when (exception is OrleansException or TimeoutException or OperationCanceledException && attempt < Attempts)
                {
                    // The cluster needs a while to agree that a silo has died.
                    await Task.Delay(TimeSpan.FromMilliseconds(100 << attempt), token);
                }
            }
        });
        return plan.Merge(results)[0];
    }
}
