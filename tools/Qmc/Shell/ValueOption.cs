using System.CommandLine;
using System.CommandLine.Parsing;

namespace SpecializedQmc.Tool.Shell;

/// <summary>
/// An option with one value, which is null if the option is left out. System.CommandLine sees every value as an object, since the JIT
/// would otherwise compile its generic code again for each type of value, at every start.
/// </summary>
sealed class ValueOption<T> : Option<object?>
{
    /// <param name="name">Such as --count.</param>
    /// <param name="valueName">What stands for the value in the help.</param>
    /// <param name="description">A sentence or two.</param>
    /// <param name="expected">What the value must be, for the message if it is not.</param>
    /// <param name="parse">Gives a <typeparamref name="T"/>, or null for a text that is not as expected.</param>
    public ValueOption(string name, string valueName, string description, string expected, Func<string, object?> parse)
        : base(name)
    {
        Description = description;
        HelpName = valueName;
        Arity = ArgumentArity.ExactlyOne;
        CustomParser = Parse;

        object? Parse(ArgumentResult result)
        {
            string text = result.Tokens[0].Value;
            object? value = parse(text);
            if (value is null)
            {
                result.AddError($"{name} takes {expected}, not {UserText.Quote(text)}.");
            }

            return value;
        }
    }

    public T? In(ParseResult parsed) => (T?)parsed.GetValue(this);

    public ValueOption<T> Or(string alias)
    {
        Aliases.Add(alias);
        return this;
    }

    public ValueOption<T> AsRequired()
    {
        Required = true;
        return this;
    }
}
