namespace SpecializedQmc.Tool.Reading;

/// <summary>A 32-bit float is printed with the fewest digits that identify it. Read as a double, that text is another number.</summary>
static class FloatText
{
    /// <summary>If a column is such text throughout, puts the floats back, so that it scores as their array does.</summary>
    public static void Restore(Span<double> values)
    {
        foreach (double value in values)
        {
            if (!double.TryParse($"{(float)value}", out double read) || read != value)
            {
                return;
            }
        }

        foreach (ref double value in values)
        {
            value = (float)value;
        }
    }
}
