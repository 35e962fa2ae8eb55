namespace SpecializedQmc.Scrambling;

/// <summary>h = mix(h + value + G) over a list of numbers, from 0. Stored piece results hold such hashes, so it is fixed.</summary>
internal sealed class RunningHash
{
    public ulong Value { get; private set; }

    public void Add(long value) => Value = RandomStream.Mix(Value + (ulong)value + RandomStream.Golden);

    public void Add(params ReadOnlySpan<int> values)
    {
        foreach (int value in values)
        {
            Add((long)value);
        }
    }
}
