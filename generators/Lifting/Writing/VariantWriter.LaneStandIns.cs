using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Each variable in text that runs lane by lane is copied out of its lane, and back if it can change.
internal sealed partial class VariantWriter
{
    /// <summary>The scalar stand-ins for the variables of one piece of text.</summary>
    private sealed class LaneStandIns
    {
        private readonly VariantWriter _writer;
        private readonly IOperation[] _mentions;
        private readonly List<(ISymbol Variable, string Copy)> _written = [];
        private readonly List<(ISymbol Variable, string Copy)> _declared = [];
        private readonly List<(ISymbol Variable, string Copy, string Rental)> _spans = [];

        public LaneStandIns(VariantWriter writer, IOperation operation, IOperation[] inline, bool inEachLane)
        {
            _writer = writer;
            _mentions = [.. inline.Where(part => part is not IDeclarationExpressionOperation && VariableOf(part) is not null)];
            ISymbol[] changed = [.. inline.SelectMany(writer._variant.WrittenVariables)];
            foreach (ISymbol variable in _mentions.Select(VariableOf).OfType<ISymbol>().Distinct(SymbolEqualityComparer.Default))
            {
                Form form = writer._variant.FormOf(variable);
                if (operation.Declares(variable))
                {
                    if (Outlives(variable, operation))
                    {
                        _declared.Add((variable, Fresh(variable, "Found")));
                    }
                }
                else if (form >= Form.VectorSpan && inEachLane)
                {
                    _spans.Add((variable, Fresh(variable, "InLane"), Fresh(variable, "Buffer")));
                    Refuse(changed.Any(variable.SameAs), operation, "points a span elsewhere inside code that runs lane by lane");
                }
                else if (form == Form.Varying && variable.TypeOfVariable().HasVectors() && changed.Any(variable.SameAs))
                {
                    _written.Add((variable, Fresh(variable, "InLane")));
                }
            }

            Refuse(CanOverlap(), operation, "gives unknown code two spans that may overlap, one of which it can write");
            _declared.ForEach(declared => writer.DeclareEarly(declared.Variable));
        }

        public bool HasOutputs => _declared.Count > 0;

        private Code Code => _writer._code;

        /// <summary>The headers that rent room for each span.</summary>
        public IEnumerable<string> Rentals() => _spans.Select(span =>
        {
            Value vectors = _writer.VariableValue(span.Variable);
            ITypeSymbol element = vectors.Type.SpanElement();
            string types = $"{_writer.ScalarTypeText(element)}, {_writer.TypeText(element, Form.Varying)}";
            return $"using (var {span.Rental} = new {_writer.Words.Runtime}.LaneBuffer<{types}>({vectors}))";
        });

        public void CopyIn()
        {
            foreach ((ISymbol variable, string copy) in _written)
            {
                Value vector = _writer.VariableValue(variable);
                Code.Line($"{_writer.ScalarTypeText(vector.Type)} {copy} = {_writer.InThisLane(vector)};");
            }

            foreach ((ISymbol variable, string copy, string rental) in _spans)
            {
                Value vectors = _writer.VariableValue(variable);
                string cut = vectors.Bounds is (Value start, Value length)
                    ? $".Slice({_writer.InThisLane(start)}, {_writer.InThisLane(length)})"
                    : "";
                Code.Line($"{_writer.ScalarTypeText(vectors.Type)} {copy} = {rental}.Read({_writer._lane}){cut};");
            }
        }

        public Dictionary<SyntaxNode, string> Mentions()
        {
            (ISymbol Variable, string Copy)[] copies = [.. _written, .. _declared, .. _spans.Select(span => (span.Variable, span.Copy))];
            Dictionary<SyntaxNode, string> replacements = [];
            foreach (IOperation mention in _mentions)
            {
                ISymbol variable = VariableOf(mention)!;
                string? copy = copies.FirstOrDefault(candidate => candidate.Variable.SameAs(variable)).Copy;
                bool isDeclaredHere = _mentions.Any(other => other.DeclaredInline().SameAs(variable));
                if (copy is null && IsCalledOnCopy(mention))
                {
                    // A cast makes a copy.
                    Value reference = _writer.VariableValue(variable);
                    replacements[mention.Syntax] = $"(({_writer.ScalarTypeText(reference.Type)}){_writer.InThisLane(reference)})";
                }
                else if (copy is not null || (_writer._variant.FormOf(variable) == Form.Varying && !isDeclaredHere))
                {
                    replacements[MentionOf(mention)] = copy ?? _writer.InThisLane(_writer.VariableValue(variable));
                }
            }

            return replacements;
        }

        public void CopyOut()
        {
            // A pattern that did not match leaves its variable unassigned, and nothing reads it then.
            Code.Lines(_declared
                .Where(declared => DeclarationOf(declared.Variable)?.Parent is PatternSyntax or ParenthesizedVariableDesignationSyntax)
                .Select(declared => $"global::System.Runtime.CompilerServices.Unsafe.SkipInit(out {declared.Copy});"));
            foreach ((ISymbol variable, string copy) in _written.Concat(_declared))
            {
                Value kept = _writer.VariableValue(variable);
                _writer.SetThisLane(kept, new(copy, Form.Uniform, kept.Type, Binding.Simple));
            }

            Code.Lines(_spans.Where(span => span.Variable.TypeOfVariable().IsWritableSpan())
                .Select(span => $"{span.Rental}.Write({_writer.NameOf(span.Variable)}, {_writer._lane});"));
        }

        private static bool IsCalledOnCopy(IOperation mention) => Effects.IsReadOnlyReference(mention.Variable())
            && mention.Type.IsMutableStruct()
            && mention.Parent is IInvocationOperation or IMemberReferenceOperation;

        private static ISymbol? VariableOf(IOperation part) => part.DeclaredInline() ?? part.Variable();

        private static void Refuse(bool isSo, IOperation operation, string cause)
        {
            if (isSo)
            {
                throw new CannotLiftException(operation, cause, "Use slices of one span, written out in the call.");
            }
        }

        private string Fresh(ISymbol variable, string suffix) => _writer._locals.Fresh(variable.Name + suffix);

        /// <summary>Whether a variable that the text declares is named outside it.</summary>
        private bool Outlives(ISymbol variable, IOperation operation)
        {
            bool isUsedOutside = _writer.Function.Body.Descendants()
                .Any(step => step.Variable().SameAs(variable) && !operation.Syntax.Span.Contains(step.Syntax.Span));
            return isUsedOutside && !variable.TypeOfVariable().IsStorable()
                ? throw new CannotLiftException(
                    operation, $"gets the span '{variable.Name}' from unknown code", "Keep an array in its place.")
                : isUsedOutside;
        }

        /// <summary>Each span is copied by itself, so a write through one would not be seen through another.</summary>
        private bool CanOverlap()
        {
            ISymbol?[] origins = [.. _spans.Select(span => OriginOf(span.Variable))];
            ISymbol? point = _writer._isRoot ? _writer.Function.Symbol.Parameters[0] : null;
            ISymbol?[] changeable = [.. origins.Where(origin => origin is null || !origin.SameAs(point))];
            bool areApart = changeable.OfType<ISymbol>().Distinct(SymbolEqualityComparer.Default).Count() == changeable.Length;
            return changeable.Length > 1 && !areApart && _spans.Any(span => span.Variable.TypeOfVariable().IsWritableSpan());
        }

        /// <summary>The scratch or the parameter of Evaluate that a span variable is cut from, or null if that is not known.</summary>
        private ISymbol? OriginOf(ISymbol span)
        {
            IOperation body = _writer.Function.Body;
            if (body.Tree().SelectMany(_writer._variant.WrittenVariables).Any(span.SameAs))
            {
                return null;
            }

            IOperation? source = body.Tree().OfType<IVariableDeclaratorOperation>()
                .FirstOrDefault(declarator => declarator.Symbol.SameAs(span))?.GetVariableInitializer()?.Value;
            if (source is null)
            {
                return _writer._isRoot ? span : null;
            }

            ISymbol[] others = [.. source.Tree().Where(part => part.Parent?.MeasuredSpan() != part && part.Parent?.AsElement() is null)
                .Select(Operations.Variable).OfType<ISymbol>().Where(other => other.TypeOfVariable().IsSpan())];
            return others switch { [] => span, [var only] => OriginOf(only), _ => null };
        }
    }
}
