using SpecializedQmc.Generators.Emitting;
using SpecializedQmc.Generators.Parsing;
using SpecializedQmc.Generators.Planning;

namespace SpecializedQmc.Generators;

/// <summary>An attribute that configures a kernel, with its model and its emitter.</summary>
/// <param name="Name">The attribute's name without the suffix.</param>
/// <param name="Title">What a class of the family is, for its documentation.</param>
/// <param name="Read">Makes the model.</param>
/// <param name="Emit">Writes the kernel of a valid model.</param>
internal sealed record Family(string Name, string Title, Func<AttributeArguments, KernelModel> Read, Action<SourceWriter, KernelModel> Emit)
{
    public static readonly Family[] All =
    [
        Of(
            name: "Halton",
            title: "Halton sequence",
            read: arguments => new HaltonModel(arguments),
            emit: (writer, model) => new HaltonEmitter(writer, new HaltonPlan(model)).Emit()),
        Of(
            name: "Faure",
            title: "Faure sequence",
            read: arguments => new FaureModel(arguments),
            emit: (writer, model) => new FaureEmitter(writer, model).Emit()),
        Of(
            name: "Sobol",
            title: "Sobol sequence",
            read: arguments => new SobolModel(arguments),
            emit: (writer, model) => new SobolEmitter(writer, model).Emit()) with
        {
            GenericDimensions = DirectionNumbers.MaxDimensions,
        },
        Of(
            name: "DigitalNet",
            title: "digital net",
            read: arguments => new NetModel(arguments),
            emit: (writer, model) => new NetEmitter(writer, model).Emit()),
        Of(
            name: "Lattice",
            title: "lattice",
            read: arguments => new LatticeModel(arguments),
            emit: (writer, model) => new LatticeEmitter(writer, model).Emit()),
        Of(
            name: "CbEvaluator",
            title: "evaluator",
            read: arguments => new EvaluatorModel(arguments),
            emit: (writer, model) => new EvaluatorEmitter(writer, model).Emit()) with
        {
            BaseClass = BaseClass.Evaluator,
            GenericClass = "CbEvaluator",
        },
    ];

    public BaseClass BaseClass { get; private init; } = BaseClass.Sequence;

    /// <summary>The class that takes the same arguments at run time.</summary>
    public string GenericClass { get; private init; } = $"{Name}Sequence";

    /// <summary>The most dimensions of that class.</summary>
    public int GenericDimensions { get; private init; } = Rules.MaxDimensions;

    private static Family Of<TModel>(string name, string title, Func<AttributeArguments, TModel> read, Action<SourceWriter, TModel> emit)
        where TModel : KernelModel => new(name, title, read, (writer, model) => emit(writer, (TModel)model));
}
