namespace SpecializedQmc.Tests.Annotated;

[Halton(1)] internal sealed partial class VanDerCorput;
[Halton(3)] internal sealed partial class Halton3;
[Halton(12, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class Market;
[Halton(52, Permutation = HaltonPermutation.Offset)] internal sealed partial class Halton52;
[Halton(130, Permutation = HaltonPermutation.Faure1992, Randomization = Randomization.DigitPermutation)] internal sealed partial class Halton130;
[Halton(35, Permutation = HaltonPermutation.Offset, Randomization = Randomization.LinearScramble)] internal sealed partial class HaltonLinear;
[Halton(7, Bases = [2, 9, 5, 7, 53, 131, 1009], Randomization = Randomization.NestedScramble)] internal sealed partial class HaltonNested;
[Halton(2, Bases = [2, 3], Permutations = [1, 0, 0, 1, 2, 0, 1, 0, 2, 1])] internal sealed partial class HaltonOwn;

[Faure(2, Randomization = Randomization.DigitalShift)] internal sealed partial class Faure2;
[Faure(3)] internal sealed partial class Faure3;
[Faure(4, Factors = FaureFactors.Faure1992, Randomization = Randomization.LinearScramble)] internal sealed partial class FaureLinear;
[Faure(9, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class Faure9;
[Faure(12, Randomization = Randomization.NestedScramble)] internal sealed partial class FaureNested;
[Faure(52, Factors = FaureFactors.Offset, Order = PointOrder.GrayCode)] internal sealed partial class Weeks;
[Faure(135, Factors = FaureFactors.Faure1992, Randomization = Randomization.DigitalShift)] internal sealed partial class Faure135;
[Faure(2, Base = 7, Matrices = [1, 0, 3, 2, 6, 0, 5, 4], Randomization = Randomization.DigitPermutation)] internal sealed partial class FaureOwn;

[Sobol(1)] internal sealed partial class Sobol1;
[Sobol(7, Randomization = Randomization.LinearScramble)] internal sealed partial class SobolLinear;
[Sobol(8, Order = PointOrder.GrayCode, Randomization = Randomization.NestedScramble)] internal sealed partial class Rays;
[Sobol(111, Randomization = Randomization.DigitalShift)] internal sealed partial class Sobol111;
