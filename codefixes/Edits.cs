using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Editing;

namespace SpecializedQmc.CodeFixes;

internal static class Edits
{
    /// <summary>The document after an edit of its syntax tree.</summary>
    public static Task<Document> Apply(Document document, SyntaxNode root, Action<SyntaxEditor> edit)
    {
        var editor = new SyntaxEditor(root, document.Project.Solution.Services);
        edit(editor);
        return Task.FromResult(document.WithSyntaxRoot(editor.GetChangedRoot()));
    }
}
