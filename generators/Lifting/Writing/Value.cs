using Microsoft.CodeAnalysis;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>How tightly an expression holds together, from the loosest.</summary>
internal enum Binding
{
    Loose,
    Or,
    Xor,
    And,
    Shift,
    Sum,
    Product,
    Prefix,
    Primary,

    /// <summary>A name or a literal, which can be repeated at no cost.</summary>
    Simple,
}

/// <summary>An emitted expression.</summary>
/// <param name="Text">Its text. For a window, that of the span which it is cut from.</param>
/// <param name="Form">How it is held.</param>
/// <param name="Type">Its type in the scalar method.</param>
/// <param name="Binding">Decides where it needs parentheses.</param>
internal sealed record Value(string Text, Form Form, ITypeSymbol Type, Binding Binding = Binding.Primary)
{
    /// <summary>A literal or constant, which no write can change.</summary>
    public bool IsConstant { get; init; }

    /// <summary>The value of a constant from the user's text.</summary>
    public object? Constant { get; init; }

    /// <summary>The parts of a binary operation.</summary>
    public (Value Left, string Symbol, Value Right)? Operands { get; init; }

    /// <summary>The parts of a tuple that is written out in place.</summary>
    public IReadOnlyList<Value>? Elements { get; init; }

    /// <summary>The start and the length of a window, as vectors of ints.</summary>
    public (Value Start, Value Length)? Bounds { get; init; }

    public LaneKind Kind => Type.Kind()!.Value;

    /// <summary>The text before a dot or a bracket.</summary>
    public string Primary => AtLeast(Binding.Primary);

    public string AtLeast(Binding binding) => Binding >= binding ? Text : $"({Text})";

    public override string ToString() => Text;
}
