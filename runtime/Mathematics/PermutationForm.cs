namespace SpecializedQmc.Mathematics;

/// <summary>How a multiplier f and Faure's permutation π_b make a permutation σ. Released points depend on the numbers.</summary>
internal enum PermutationForm
{
    /// <summary>σ(a) = f·a mod b.</summary>
    Linear = 0,

    /// <summary>σ(a) = π_b(f·a mod b).</summary>
    MultiplyThenPermute = 1,

    /// <summary>σ(a) = f·π_b(a) mod b.</summary>
    PermuteThenMultiply = 2,
}

internal static class PermutationForms
{
    /// <summary>σ(0), …, σ(b − 1).</summary>
    public static int[] Tabulate(this PermutationForm form, int radix, int multiplier)
    {
        int[] products = new int[radix];
        for (int a = 1; a < radix; a++)
        {
            products[a] = (products[a - 1] + multiplier) % radix;
        }

        if (form == PermutationForm.Linear)
        {
            return products;
        }

        int[] faure = Faure1992.Table(radix);
        (int[] first, int[] second) = form == PermutationForm.MultiplyThenPermute ? (products, faure) : (faure, products);
        return Array.ConvertAll(first, digit => second[digit]);
    }
}
