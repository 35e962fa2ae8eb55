namespace PaperStudy;

/// <summary>A row of one of the paper's tables. Decimals keep the number of digits printed.</summary>
sealed record PrintedRow(int Table, string Scrambling, int Dimensions, int Count, decimal Worst, decimal Mean)
{
    public Family Family => Table % 2 == 1 ? Family.Faure : Family.Halton;
}

/// <summary>The "Regular, Shifted" figures in a histogram's caption. They are the MSE of one replicate divided by 25.</summary>
sealed record Caption(Family Family, int Dimensions, int Count, double H0, double H1);

/// <summary>Figures from the paper of Faure, Dong and Lemieux (arXiv 2209.02013).</summary>
static class Printed
{
    public const string Title = "A negative dependence framework to assess different forms of scrambling";

    public const int Replicates = 25;

    /// <summary>The size at which the paper scores both families in every dimension. It is a power of no base.</summary>
    public const int CommonCount = 5000;

    /// <summary>Without the "DL" rows, whose multipliers are in another paper that we do not have.</summary>
    public static readonly PrintedRow[] Rows =
    [
        new(1, "None", 4, 3125, 0.99968m, 0.99968m),
        new(1, "Faure1992", 4, 3125, 0.99968m, 0.99968m),
        new(1, "Offset", 4, 3125, 0.99968m, 0.99968m),
        new(1, "None", 12, 2197, 1.755691m, 1.422891m),
        new(1, "Faure1992", 12, 2197, 1.782858m, 1.162811m),
        new(1, "Offset", 12, 2197, 1.782858m, 1.136818m),
        new(1, "None", 52, 2809, 6.5223m, 1.584402m),
        new(1, "Faure1992", 52, 2809, 14.88912m, 2.019255m),
        new(1, "Offset", 52, 2809, 14.88912m, 1.892771m),
        new(3, "None", 4, 5000, 1.19561576m, 1.0977079m),
        new(3, "Faure1992", 4, 5000, 3.35611442m, 1.4793424m),
        new(3, "Offset", 4, 5000, 3.35611442m, 1.5871413m),
        new(3, "None", 12, 5000, 7.71906317m, 3.4452165m),
        new(3, "Faure1992", 12, 5000, 9.54395039m, 1.9958566m),
        new(3, "Offset", 12, 5000, 7.63516031m, 2.1053137m),
        new(3, "None", 52, 5000, 111.422999m, 16.197021m),
        new(3, "Faure1992", 52, 5000, 170.658418m, 4.89776m),
        new(3, "Offset", 52, 5000, 153.710041m, 4.696813m),
        new(2, "None", 4, 3125, 0.999685m, 0.999683m),
        new(2, "Faure1992", 4, 3125, 0.999682m, 0.999682m),
        new(2, "Offset", 4, 3125, 0.999681m, 0.99968m),
        new(2, "FaureLemieux", 4, 3125, 0.999682m, 0.999682m),
        new(2, "None", 12, 2197, 4.036052m, 1.892203m),
        new(2, "Faure1992", 12, 2197, 1.819365m, 1.071718m),
        new(2, "Offset", 12, 2197, 1.635136m, 1.053001m),
        new(2, "FaureLemieux", 12, 2197, 2.029063m, 1.18698m),
        new(2, "None", 52, 2809, 13.65113m, 6.534291m),
        new(2, "Faure1992", 52, 2809, 4.204183m, 1.21624m),
        new(2, "Offset", 52, 2809, 4.179257m, 1.197399m),
        new(2, "FaureLemieux", 52, 2809, 8.539747m, 1.467202m),
        new(4, "None", 4, 5000, 0.99980252m, 0.99980183m),
        new(4, "Faure1992", 4, 5000, 0.9998014m, 0.99980089m),
        new(4, "Offset", 4, 5000, 0.99979996m, 0.99979996m),
        new(4, "FaureLemieux", 4, 5000, 0.9998014m, 0.99980076m),
        new(4, "None", 12, 5000, 4.68872783m, 2.13327165m),
        new(4, "Faure1992", 12, 5000, 1.47878792m, 1.05099389m),
        new(4, "Offset", 12, 5000, 1.40865037m, 1.03312189m),
        new(4, "FaureLemieux", 12, 5000, 2.48300028m, 1.22527534m),
        new(4, "None", 52, 5000, 18.82439336m, 4.81624748m),
        new(4, "Faure1992", 52, 5000, 4.73002376m, 1.24112783m),
        new(4, "Offset", 52, 5000, 4.62842264m, 1.21837901m),
        new(4, "FaureLemieux", 52, 5000, 6.94886113m, 1.54795824m),
    ];

    public static readonly Caption[] Captions =
    [
        new(Family.Faure, 4, 10_000, 9.516e-10, 5.144e-09),
        new(Family.Faure, 4, 3125, 4.286e-09, 2.323e-08),
        new(Family.Faure, 12, 10_000, 3.912e-08, 1.86e-06),
        new(Family.Faure, 12, 2197, 1.914e-08, 9.322e-07),
        new(Family.Faure, 52, 10_000, 8.763e-07, 0.0006621),
        new(Family.Faure, 52, 2809, 4.573e-08, 4.230e-05),
        new(Family.Halton, 4, 10_000, 1.8421e-09, 8.4177e-09),
        new(Family.Halton, 4, 3125, 1.81e-08, 1.09e-07),
        new(Family.Halton, 12, 10_000, 2.979e-08, 1.541e-06),
        new(Family.Halton, 12, 2197, 1.05e-06, 4.52e-05),
        new(Family.Halton, 52, 10_000, 7.02e-06, 0.006982),
        new(Family.Halton, 52, 2809, 4.89e-05, 0.0493),
    ];

    /// <summary>The one setting in which the paper finds shifted Faure points ahead of scrambled ones.</summary>
    public static Caption Exception => Captions.Single(caption => caption is { Family: Family.Faure, Dimensions: 52, Count: 2809 });
}
