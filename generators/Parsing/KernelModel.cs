namespace SpecializedQmc.Generators.Parsing;

/// <summary>What the attribute of one family asks for. Each family has its own record, which compares by value.</summary>
internal abstract record KernelModel
{
    protected KernelModel(AttributeArguments arguments)
    {
        Dimensions = arguments.Dimensions;
        Randomization = arguments.Option<Randomization>(nameof(Randomization));
    }

    public int Dimensions { get; }

    public Randomization Randomization { get; }

    /// <summary>The name of a file that is still to be read.</summary>
    public virtual string? UnreadFile => null;

    /// <summary>Whether a nested scramble would make some of the arguments pointless.</summary>
    public virtual bool HasDeterministicScrambling => false;

    /// <summary>The first fault, or null. While a file is unread, it judges only what does not depend on it.</summary>
    public abstract Fault? Validate();

    /// <summary>The model with the content of its <see cref="UnreadFile"/>.</summary>
    /// <exception cref="RuleFileException">The file is at fault.</exception>
    public virtual KernelModel WithFile(string content, string path) => this;

    /// <summary>The base that a code fix should offer for a fault, if there is one.</summary>
    public virtual int? FittingBase(Fault fault) => null;
}
