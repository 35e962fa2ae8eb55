namespace Cluster;

[Alias("piece")]
interface IPieceGrain : IGrainWithGuidKey
{
    /// <summary>The bytes of a piece's result, and the port of the silo that computed it.</summary>
    [Alias("evaluate")]
    Task<(byte[] Result, int Port)> Evaluate(Job job, int piece);
}

[Orleans.Placement.RandomPlacement]
sealed class PieceGrain(ILocalSiloDetails silo) : Grain, IPieceGrain
{
    public async Task<(byte[] Result, int Port)> Evaluate(Job job, int piece)
    {
        DeactivateOnIdle();

        // Long computations stay off the grain's scheduler.
        byte[] result = await Task.Run(() => job.CreatePlan().Evaluate(job.CreateSequence(), Job.Integrand, piece).ToBytes());
        return (result, silo.SiloAddress.Endpoint.Port);
    }
}
