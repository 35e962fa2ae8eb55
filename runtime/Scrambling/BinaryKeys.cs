using static SpecializedQmc.Scrambling.BinarySubtrees;

namespace SpecializedQmc.Scrambling;

/// <summary>The random words of the <see cref="BinarySubtrees"/>, for each vector lane.</summary>
internal interface IBinaryKeys<T>
{
    /// <summary>The upper half of one of the draws before the root's.</summary>
    T Draw(int number);

    /// <summary>The bits of 32 root nodes, from node 32 · <paramref name="number"/>.</summary>
    T RootWord(int number);
}

/// <summary>The keys of one coordinate in every lane, drawn when they are asked for.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly struct DrawnKeys<T>(RandomStream random) : IBinaryKeys<T>
    where T : struct, IWords<T>
{
    [MethodImpl(AggressiveInlining)]
    public T Draw(int number) => T.Of(random.PeekWord(number));

    [MethodImpl(AggressiveInlining)]
    public T RootWord(int number) => T.Of((uint)(random.Peek(FirstRootDraw + number / 2) >> (number % 2 * 32)));
}

/// <summary>The keys of consecutive coordinates, one in each lane, from a table with a row for each key.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct StoredKeys<T>(Unchecked<uint> table, nint stride) : IBinaryKeys<T>
    where T : struct, IWords<T>
{
    public const int Rows = FirstRootDraw + RootWords;

    private readonly Unchecked<uint> _table = table;

    /// <summary>Writes the keys of the table's first coordinate.</summary>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    public void Store(RandomStream random)
    {
        var drawn = new DrawnKeys<Word>(random);
        for (int row = 0; row < Rows; row++)
        {
            _table[row * stride] = (row < FirstRootDraw ? drawn.Draw(row) : drawn.RootWord(row - FirstRootDraw)).Value;
        }
    }

    [MethodImpl(AggressiveInlining)]
    public T Draw(int number) => T.Load(_table, number * stride);

    [MethodImpl(AggressiveInlining)]
    public T RootWord(int number) => T.Load(_table, (FirstRootDraw + number) * stride);
}

/// <summary>The keys of one coordinate in every lane, from a table that <see cref="StoredKeys{T}"/> wrote with a stride of 1.</summary>
[method: MethodImpl(AggressiveInlining)]
internal readonly ref struct RepeatedKeys<T>(Unchecked<uint> table) : IBinaryKeys<T>
    where T : struct, IWords<T>
{
    private readonly Unchecked<uint> _table = table;

    [MethodImpl(AggressiveInlining)]
    public T Draw(int number) => T.Of(_table[number]);

    [MethodImpl(AggressiveInlining)]
    public T RootWord(int number) => T.Of(_table[FirstRootDraw + number]);
}
