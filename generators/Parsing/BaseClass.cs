namespace SpecializedQmc.Generators.Parsing;

/// <summary>The class that an attribute gives to the user's class.</summary>
/// <param name="Name">As messages name it.</param>
/// <param name="Members">
/// The names that the user's class cannot have. The lists are fixed: a member that a later release adds must not turn a
/// user's class into an error.
/// </param>
/// <param name="HasGeneratedConstructor">Whether the generator writes the constructor. Only then may the user name the base class.</param>
internal sealed record BaseClass(string Name, string[] Members, bool HasGeneratedConstructor)
{
    public static readonly BaseClass Sequence = new(
        "QmcSequence",
        ["Dimensions", "Capacity", "IsRandomized", "Fill", "FillByDimension", "GetPoint", "GetCoordinate", "Points", "Replicate"],
        HasGeneratedConstructor: true);

    public static readonly BaseClass Evaluator = new("CbEvaluator", ["Dimensions", "Evaluate"], HasGeneratedConstructor: true);

    public static readonly BaseClass Integrand = new(
        "Integrand",
        ["Outputs", "LiftedOutputs", "LiftedNormals", "LiftedTransform", "LiftedToVectors", "EvaluateLifted"],
        HasGeneratedConstructor: false);
}
