using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Switches and patterns. A switch on a varying value gives each case the lanes that no earlier one took.
internal sealed partial class VariantWriter
{
    private void WriteSwitch(ISwitchOperation choice)
    {
        if (!Divergence.IsDivergent(choice))
        {
            var scope = new Scope(ScopeKind.Breakable, Mask: null, EndedBy: choice);
            _code.Block($"switch ({Lift(choice.Value)})", () => InScope(scope, () => WriteSections(choice)));
            return;
        }

        Value subject = LiftSubject(choice.Value, choice.Cases.SelectMany(section => section.Clauses));
        Value unmatched = Snapshot(Mask, "unmatched");
        Value?[] masks = [.. choice.Cases.Select(section => MatchSection(section, subject, unmatched))];
        for (int i = 0; i < masks.Length; i++)
        {
            ISwitchCaseOperation section = choice.Cases[i];
            bool isDefault = section.Clauses.Any(clause => clause.CaseKind == CaseKind.Default);
            _code.Gap();
            _code.Line(SyntaxText.Comment(string.Join(" ", section.Clauses.Select(clause => Headline(clause.Syntax)))));
            Value mask = !isDefault ? masks[i]! : masks[i] is { } listed ? Snapshot(Or(listed, unmatched), "inCase") : unmatched;
            Branch(mask, () => WriteStatements(section.Body, endsBranch: true), endedBy: choice);
        }
    }

    private void WriteSections(ISwitchOperation choice)
    {
        foreach (ISwitchCaseOperation section in choice.Cases)
        {
            List<string> body = _code.Aside(() => WriteStatements(section.Body, endsBranch: false));
            _code.Lines(section.Clauses.Select(clause => ScalarText(clause, [])));
            _code.Block(null, () => _code.Lines(EndsInJump(body) ? body : [.. body, "break;"]));
        }
    }

    /// <summary>The value that patterns are matched against, kept apart from anything that the cases write.</summary>
    private Value LiftSubject(IOperation value, IEnumerable<IOperation> cases)
    {
        if (!value.Type.IsStorable())
        {
            throw new CannotLiftException(value, "matches a span against a pattern", "Use its Length and its elements.");
        }

        Value subject = Lift(value);
        return cases.Any(_variant.HasWrites) ? Snapshot(subject, "subject") : Named(subject, "subject");
    }

    /// <summary>The lanes that the labels of a section take. Null if its only label is default.</summary>
    private Value? MatchSection(ISwitchCaseOperation section, Value subject, Value unmatched)
    {
        Value[] masks = [.. section.Clauses.Where(clause => clause.CaseKind != CaseKind.Default).Select(clause => clause switch
        {
            IPatternCaseClauseOperation label => Match(subject, label.Pattern, label.Guard, unmatched),
            _ => Match(subject, ((ISingleValueCaseClauseOperation)clause).Value, null, unmatched),
        })];
        return masks.Length == 0 ? null : Named(masks.Aggregate(Or), "inCase");
    }

    /// <summary>Takes the lanes that fit a pattern and its guard out of the unmatched ones.</summary>
    private Value Match(Value subject, IOperation pattern, IOperation? guard, Value unmatched)
    {
        Value? taken = null;
        if (pattern is IDiscardPatternOperation)
        {
            taken = Snapshot(unmatched, "inCase");
        }
        else if (HasVectorTest(subject.Type, pattern))
        {
            taken = Snapshot(And(unmatched, Test(Broadcast(subject), pattern)), "inCase");
        }
        else
        {
            taken = Temporary("inCase", BoolType, Form.Varying);
            Branch(unmatched, () => _code.Line($"{taken} = {And(unmatched, Broadcast(TestAsScalar(subject, pattern)))};"));
        }

        if (guard is not null)
        {
            Branch(taken, () => _code.Line($"{taken} &= {Broadcast(Lift(guard))};"));
        }

        _code.Line($"{unmatched} &= ~{taken};");
        return taken;
    }

    private Value LiftSwitchExpression(ISwitchExpressionOperation choice)
    {
        Value subject = LiftSubject(choice.Value, choice.Arms);
        Value chosen = Temporary("chosen", choice.Type!, Form.Varying);
        Value unmatched = Snapshot(Mask, "unmatched");
        foreach (ISwitchExpressionArmOperation arm in choice.Arms)
        {
            ChooseIn(Match(subject, arm.Pattern, arm.Guard, unmatched), arm.Value, chosen);
        }

        if (choice.Arms.LastOrDefault() is not { Pattern: IDiscardPatternOperation, Guard: null })
        {
            Guard(unmatched, "Runtime.CompilerServices.SwitchExpressionException");
        }

        return chosen;
    }

    private Value LiftIsPattern(IIsPatternOperation test)
    {
        Value subject = LiftSubject(test.Value, []);
        return _variant.FormOf(test) != Form.Uniform && HasVectorTest(subject.Type, test.Pattern)
            ? Test(Broadcast(subject), test.Pattern)
            : TestAsScalar(subject, test.Pattern);
    }

    /// <param name="type">That of the subject.</param>
    /// <param name="pattern">A pattern, or the constant of a case label.</param>
    private static bool HasVectorTest(ITypeSymbol type, IOperation pattern) => type.HasVectors() && pattern switch
    {
        IDiscardPatternOperation => true,
        IConstantPatternOperation constant => HasVectorTest(type, constant.Value),
        IRelationalPatternOperation relation => HasVectorTest(type, relation.Value),
        INegatedPatternOperation negation => HasVectorTest(type, negation.Pattern),
        IBinaryPatternOperation both => HasVectorTest(type, both.LeftPattern) && HasVectorTest(type, both.RightPattern),
        IDeclarationPatternOperation declaration => declaration.MatchedType is null || declaration.MatchedType.SameAs(type),
        IRecursivePatternOperation { DeclaredSymbol: null, PropertySubpatterns: [], DeconstructionSubpatterns: var parts } =>
            type.IsVectorTuple() && parts.Length > 0
            && parts.Select((part, position) => HasVectorTest(type.TupleElements()[position].Type, part)).All(isVector => isVector),
        _ => pattern.ConstantValue.HasValue && pattern.Type.SameAs(type),
    };

    private Value Test(Value subject, IOperation pattern)
    {
        Value always = Vector($"{Words.Mask}.AllBitsSet", BoolType);
        switch (pattern)
        {
            case IDiscardPatternOperation or IDeclarationPatternOperation { DeclaredSymbol: null }:
                return always;
            case IDeclarationPatternOperation { DeclaredSymbol: { } variable }:
                DeclareEarly(variable);
                _code.Line($"{NameOf(variable)} = {subject};");
                return always;
            case IConstantPatternOperation constant:
                return Test(subject, constant.Value);
            case IRelationalPatternOperation relation:
                return Relate(relation.OperatorKind, subject, Lift(relation.Value));
            case INegatedPatternOperation negation:
                return Not(Test(subject, negation.Pattern));
            case IBinaryPatternOperation both:
                Value left = Test(subject, both.LeftPattern);
                Value right = Test(subject, both.RightPattern);
                return both.OperatorKind == BinaryOperatorKind.And ? And(left, right) : Or(left, right);
            case IRecursivePatternOperation tuple:
                Value[] tests = [.. ElementsOf(subject).Zip(tuple.DeconstructionSubpatterns, Test)];
                return tests.Aggregate(And);
            case { ConstantValue.Value: double.NaN or float.NaN }:
                return Relate(BinaryOperatorKind.NotEquals, subject, subject);
            default:
                return Relate(BinaryOperatorKind.Equals, subject, Lift(pattern));
        }
    }

    private Value TestAsScalar(Value subject, IOperation pattern)
    {
        bool varies = subject.Form != Form.Uniform || pattern.Tree().Any(part => _variant.FormOf(part) != Form.Uniform);
        return RunScalarText(pattern, [], varies, BoolType, text =>
        {
            // Roslyn gives var (a, b) the syntax of its names alone. The constant of a case label may be any expression.
            string matched = pattern.Syntax switch
            {
                PatternSyntax => text,
                VariableDesignationSyntax => $"var {text}",
                _ => $"({text})",
            };
            return $"{InThisLane(subject)} is {matched}";
        })!;
    }
}
