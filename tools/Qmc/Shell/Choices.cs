using System.Text;

namespace SpecializedQmc.Tool.Shell;

/// <summary>The values of an enum, as they are written on a command line.</summary>
sealed class Choices(Type enumType)
{
    /// <summary>NestedScramble becomes nested-scramble.</summary>
    public static string Spelling(string name)
    {
        var spelled = new StringBuilder();
        foreach (char letter in name)
        {
            spelled.Append(char.IsUpper(letter) && spelled.Length > 0 ? "-" : "").Append(char.ToLowerInvariant(letter));
        }

        return spelled.ToString();
    }

    public string Join(string separator) => string.Join(separator, Array.ConvertAll(Enum.GetNames(enumType), Spelling));

    /// <summary>Takes either spelling, and gives null for any other text.</summary>
    public object? Find(string text)
    {
        string? name = Array.Find(Enum.GetNames(enumType), name => name.Equals(text.Replace("-", ""), StringComparison.OrdinalIgnoreCase));
        return name is null ? null : Enum.Parse(enumType, name);
    }
}
