namespace SpecializedQmc.Estimation;

internal static class StudentT
{
    /// <summary>The t with P(|T| ≤ t) = <paramref name="level"/>, by bisection on the angle θ = atan(t / √ν).</summary>
    public static double TwoSidedQuantile(double level, int degreesOfFreedom)
    {
        double low = 0;
        double high = Math.PI / 2;
        for (double middle = high / 2; low < middle && middle < high; middle = (low + high) / 2)
        {
            (low, high) = Coverage(middle, degreesOfFreedom) < level ? (middle, high) : (low, middle);
        }

        return Math.Sqrt(degreesOfFreedom) * Math.Tan(low);
    }

    /// <summary>The finite series for whole degrees of freedom (Abramowitz and Stegun 26.7.3 and 26.7.4).</summary>
    private static double Coverage(double angle, int degreesOfFreedom)
    {
        (double sine, double cosine) = Math.SinCos(angle);
        int odd = degreesOfFreedom % 2;
        double term = odd == 1 ? cosine : 1;
        double sum = 0;
        for (int power = odd; power <= degreesOfFreedom - 2; power += 2)
        {
            sum += term;
            term = (term - term * sine * sine) * (power + 1) / (power + 2);
        }

        return odd == 1 ? 2 / Math.PI * (angle + sine * sum) : sine * sum;
    }
}
