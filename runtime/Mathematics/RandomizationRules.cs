namespace SpecializedQmc.Mathematics;

/// <summary>How a randomization is carried out. Generated code and the runtime each do a part, so they must agree.</summary>
internal static class RandomizationRules
{
    /// <summary>A random permutation of two digits is a shift, and is drawn as one.</summary>
    public static Randomization InBase(this Randomization randomization, int radix) =>
        randomization == Randomization.DigitPermutation && radix == 2 ? Randomization.DigitalShift : randomization;

    /// <summary>Whether a digit's image depends on earlier digits, so that no table for its position can hold it.</summary>
    public static bool MixesDigits(this Randomization randomization) =>
        randomization is Randomization.LinearScramble or Randomization.NestedScramble;
}
