using SpecializedQmc.Generators.Parsing;

namespace SpecializedQmc.Generators.Emitting;

/// <summary>The C_b kernel: digit extraction unrolled over the levels, partitions with a constant base, and one loop per coordinate.</summary>
internal sealed class EvaluatorEmitter(SourceWriter writer, Arguments arguments)
{
    private readonly CbConfiguration _configuration = arguments.AsEvaluator();

    public void Emit()
    {
        DigitKey[] keys = [.. _configuration.Bases.Distinct().Select(radix => new DigitKey(radix))];
        writer.Summary(
            $"C_b over projections of {_configuration.ProjectionSize} of {arguments.Dimensions} coordinate(s), within a window of {_configuration.Window}.");
        using (writer.Block($"file sealed class Kernel : CbKernel"))
        {
            writer.List($"private static readonly int[] Bases =", _configuration.Bases);
            writer.Line($"public static readonly Kernel Instance = new Kernel();");
            writer.Line($"private Kernel() : base(Bases, {_configuration.ProjectionSize}, {_configuration.Window}) {{ }}");
            EmitSweep();
            EmitSwitch("PackDigits(int radix, Span<ulong> values)", "Pack", "values", keys);
            EmitSwitch("Partition(int radix, int level, ReadOnlySpan<ulong> keys, ReadOnlySpan<ulong> entries, Span<ulong> buckets, Span<int> ends)", "Partition", "level, keys, entries, buckets, ends", keys);
            foreach (DigitKey key in keys)
            {
                EmitPack(key);
                EmitPartition(key);
            }
        }
    }

    private void EmitSweep()
    {
        using (writer.Block($"protected override void Sweep(CellSweep sweep)"))
        {
            for (int axis = 0; axis < _configuration.ProjectionSize - 1; axis++)
            {
                writer.Line($"for (bool more{axis} = sweep.Begin({axis}); more{axis}; more{axis} = sweep.Refine({axis}))");
            }

            writer.Line($"    sweep.CountLastAxis();");
        }
    }

    private void EmitSwitch(string signature, string prefix, string parameters, DigitKey[] keys)
    {
        using (writer.Block($"protected override void {signature}"))
        using (writer.Block($"switch (radix)"))
        {
            Array.ForEach(keys, key => writer.Line($"case {key.Base}: {prefix}Base{key.Base}({parameters}); break;"));
        }
    }

    private void EmitPack(DigitKey key)
    {
        writer.Summary($"Spreads {key.Digits} digits of base {key.Base} over fields of {key.Bits} bit(s), the most significant at the top.");
        using (writer.Method($"private static void PackBase{key.Base}(Span<ulong> values)", Compile.Apart))
        using (writer.Block($"for (int i = 0; i < values.Length; i++)"))
        {
            writer.Line($"ulong value = values[i];");
            if (key.Base == 1 << key.Bits)
            {
                writer.Line($"values[i] = value << {key.Shift(key.Digits - 1)};");
                return;
            }

            // Reading each quotient as if the base were 2^bits adds (2^bits − b) times the quotient, one field up.
            writer.Line($"ulong key = value;");
            for (int r = 1; r < key.Digits; r++)
            {
                writer.Line($"key += value / {Radix.Power(key.Base, r)} * {((1L << key.Bits) - key.Base) << (key.Bits * (r - 1))};");
            }

            writer.Line($"values[i] = key << {key.Shift(key.Digits - 1)};");
        }
    }

    private void EmitPartition(DigitKey key)
    {
        writer.Summary($"Appends each entry to the bucket of its digit at one level.");
        using (writer.Method($"private static void PartitionBase{key.Base}(int level, ReadOnlySpan<ulong> keys, ReadOnlySpan<ulong> entries, Span<ulong> buckets, Span<int> ends)", Compile.Apart))
        {
            string digit = SourceWriter.Format($"(nuint)(Unsafe.Add(ref key, (uint)entry) >> shift) & {(1 << key.Bits) - 1}");
            writer.Line($"int shift = {key.Shift(0)} - level * {key.Bits};");
            writer.Line($"ref ulong key = ref MemoryMarshal.GetReference(keys);");
            writer.Line($"ref ulong bucket = ref MemoryMarshal.GetReference(buckets);");
            if (key.Base == 2)
            {
                EmitTwoBuckets(digit);
                return;
            }

            writer.Line($"ref int end = ref MemoryMarshal.GetReference(ends);");
            using (writer.Block($"for (int i = 0; i < entries.Length; i++)"))
            {
                writer.Line($"ulong entry = entries[i];");
                writer.Line($"Unsafe.Add(ref bucket, (uint)Unsafe.Add(ref end, {digit})++) = entry;");
            }
        }
    }

    private void EmitTwoBuckets(string digit)
    {
        writer.Line($"// The ends stay in registers. Both buckets, which have a spare place, get the entry, and one moves on.");
        writer.Line($"nuint zeros = (nuint)ends[0], ones = (nuint)ends[1];");
        using (writer.Block($"for (int i = 0; i < entries.Length; i++)"))
        {
            writer.Line($"ulong entry = entries[i];");
            writer.Line($"nuint digit = {digit};");
            writer.Line($"Unsafe.Add(ref bucket, zeros) = Unsafe.Add(ref bucket, ones) = entry;");
            writer.Line($"zeros += digit ^ 1;");
            writer.Line($"ones += digit;");
        }

        writer.Line($"ends[0] = (int)zeros;");
        writer.Line($"ends[1] = (int)ones;");
    }
}
