namespace SpecializedQmc;

/// <summary>
/// Which normal drives which feature of a Brownian path. All give the same law; the later two suit quasi-Monte Carlo better.
/// </summary>
public enum PathConstruction
{
    /// <summary>Normal k drives step k.</summary>
    Increments,

    /// <summary>Normal 0 drives the end point, and the later ones ever finer midpoints.</summary>
    Bridge,

    /// <summary>Normal k drives the principal component with the k-th largest variance. It costs steps² per path.</summary>
    PrincipalComponents,
}
