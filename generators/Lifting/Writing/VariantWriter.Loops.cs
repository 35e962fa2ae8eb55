using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Loops. One that lanes leave at different times has a mask of those still in it, and runs until that is empty.
internal sealed partial class VariantWriter
{
    /// <summary>Where a continue goes in a loop whose step or test did not fit in its header.</summary>
    private readonly Dictionary<IOperation, string> _tailLabels = [];

    private static bool FitsHeader(List<string> lines, int statements) =>
        lines.Count == statements && lines.All(line => line.EndsWith(";", StringComparison.Ordinal));

    private void WriteLoop(ILoopOperation loop)
    {
        switch (loop)
        {
            case IForLoopOperation counted:
                WriteFor(counted);
                break;
            case IWhileLoopOperation { ConditionIsTop: true }:
                InLoopScope(loop, () => WriteTestedFirst(loop, initializer: null, []));
                break;
            case IWhileLoopOperation:
                InLoopScope(loop, () => WriteTestedLast(loop));
                break;
            default:
                WriteForEach((IForEachLoopOperation)loop);
                break;
        }
    }

    private void InLoopScope(ILoopOperation loop, Action write)
    {
        string? mask = Divergence.IsDivergent(loop) ? Snapshot(Mask, "looping").Text : null;
        InScope(new(ScopeKind.Breakable, mask, loop), write);
    }

    private void WriteFor(IForLoopOperation loop)
    {
        List<string> before = _code.Aside(() => WriteParts(loop.Before));
        if (before.Count == 0 || FitsHeader(before, statements: 1))
        {
            InLoopScope(loop, () => WriteTestedFirst(loop, before.FirstOrDefault() ?? ";", loop.AtLoopBottom));
            return;
        }

        _code.Block(null, () =>
        {
            _code.Lines(before);
            InLoopScope(loop, () => WriteTestedFirst(loop, ";", loop.AtLoopBottom));
        });
    }

    private void WriteParts(IEnumerable<IOperation> statements)
    {
        foreach (IOperation statement in statements)
        {
            WriteStatement(statement, endsBranch: false);
        }
    }

    /// <summary>A for loop, or with no initializer a while loop.</summary>
    private void WriteTestedFirst(ILoopOperation loop, string? initializer, IReadOnlyList<IOperation> steps)
    {
        (string test, List<string> beforeTest) = LiftTest(loop);
        List<string> stepLines = _code.Aside(() => WriteParts(steps));
        bool stepsFit = FitsHeader(stepLines, steps.Count);
        string headerTest = beforeTest.Count == 0 ? test : "true";
        string headerSteps = stepsFit ? string.Join(", ", stepLines.Select(line => line.TrimEnd(';'))) : "";
        _code.Block(initializer is null ? $"while ({headerTest})" : $"for ({initializer} {headerTest}; {headerSteps})", () =>
        {
            WriteTestInBody(test, beforeTest);
            WriteLoopBody(loop, tail: stepsFit ? [] : stepLines);
        });
    }

    private void WriteTestedLast(ILoopOperation loop)
    {
        (string test, List<string> beforeTest) = LiftTest(loop);
        _code.Block("do", () => WriteLoopBody(loop, tail: _code.Aside(() => WriteTestInBody(test, beforeTest))));
        _code.Line($"while ({(beforeTest.Count == 0 ? test : "true")});");
    }

    /// <summary>The test of whether to go on, and the statements that it needs.</summary>
    private (string Test, List<string> Before) LiftTest(ILoopOperation loop)
    {
        if (loop.Condition() is not { } condition)
        {
            return ("true", []);
        }

        (Value value, List<string> before) = _code.Aside(() => Lift(condition));
        return (value.Form == Form.Uniform ? value.Text : $"{Lifted}.Any({Mask} &= {value})", before);
    }

    private void WriteTestInBody(string test, List<string> before)
    {
        if (before.Count > 0)
        {
            _code.Lines(before);
            _code.Block($"if (!({test}))", () => _code.Line("break;"));
        }
    }

    /// <param name="loop">The loop.</param>
    /// <param name="tail">What runs after the body, also after a continue.</param>
    private void WriteLoopBody(ILoopOperation loop, List<string> tail)
    {
        bool jumpsToTail = tail.Count > 0 && !Divergence.IsSkipping(loop)
            && loop.Body.Tree().Any(step => step is IBranchOperation { BranchKind: BranchKind.Continue } && step.JumpTarget() == loop);
        if (Divergence.IsSkipping(loop))
        {
            Value inThisPass = Snapshot(Mask, "inThisPass");
            InScope(new(ScopeKind.Branch, inThisPass.Text, loop.Body), () => WriteBody(loop.Body, endsBranch: true));
        }
        else if (jumpsToTail)
        {
            _tailLabels[loop] = _locals.Fresh("endOfPass");
            _code.Block(null, () => WriteBody(loop.Body, endsBranch: false));
        }
        else
        {
            WriteBody(loop.Body, endsBranch: false);
        }

        if (UntestedPart(loop)?.Tree().Any(step => TakesLanesOut(step, loop)) == true)
        {
            WhileLanesAreLeft(rest: null);
        }

        _code.Lines(jumpsToTail ? [$"{_tailLabels[loop]}:;"] : []);
        _code.Lines(tail);
    }

    /// <summary>A body tests the loop's mask after each statement but its last, unless it runs under a mask of its own.</summary>
    private IOperation? UntestedPart(ILoopOperation loop) =>
        loop.Body is IBlockOperation block && !Divergence.IsSkipping(loop) ? Running(block.Operations).LastOrDefault() : loop.Body;

    private bool TakesLanesOut(IOperation jump, ILoopOperation loop) => Divergence.IsMasked(jump)
        && (jump is IReturnOperation || (jump is IBranchOperation { BranchKind: BranchKind.Break } && jump.JumpTarget() == loop));

    private void WriteForEach(IForEachLoopOperation loop)
    {
        IOperation source = loop.Collection.WithoutImplicitConversions();
        if (_variant.FormOf(source) == Form.Varying || loop.Locals.Any(local => local.IsRef))
        {
            throw new CannotLiftException(source, "enumerates by reference, or something that differs between lanes", "Use a for loop.");
        }

        Value collection = Lift(source);
        if (collection.Form == Form.Window)
        {
            WriteForEachInWindow(loop, Snapshot(collection, "span"));
            return;
        }

        InLoopScope(loop, () =>
        {
            if (InvertsItsItems(loop))
            {
                WriteForEachCoordinate(loop);
            }
            else if (loop.LoopControlVariable is not IVariableDeclaratorOperation { Symbol: var local })
            {
                WriteDeconstructingForEach(loop, collection);
            }
            else if (TakesItemsAsTheyAre(local, collection))
            {
                _code.Block($"foreach ({TypeText(VariableValue(local))} {NameOf(local)} in {collection})", () => WriteLoopBody(loop, []));
            }
            else
            {
                // The emitted loop gives each item as it is stored, and the user's variable is made from that.
                Value item = collection.Form == Form.Uniform
                    ? new(_locals.Fresh("item"), Form.Uniform, local.Type, Binding.Simple)
                    : Vector(_locals.Fresh("item"), collection.Type.SpanElement(), Binding.Simple);
                _code.Block($"foreach ({TypeText(item)} {item} in {collection})", () => WriteForItem(loop, item));
            }
        });
    }

    private bool TakesItemsAsTheyAre(ILocalSymbol variable, Value collection) =>
        collection.Form == Form.Uniform ? _variant.FormOf(variable) == Form.Uniform : variable.Type.SameAs(collection.Type.SpanElement());

    private void WriteDeconstructingForEach(IForEachLoopOperation loop, Value collection)
    {
        if (loop.Locals.Any(local => _variant.FormOf(local) != Form.Uniform) || loop.Syntax is not ForEachVariableStatementSyntax)
        {
            throw new CannotLiftException(loop.LoopControlVariable, "deconstructs items that differ between lanes", "Use a for loop.");
        }

        string variables = ScalarText(loop.LoopControlVariable, []);
        _code.Block($"foreach ({variables} in {collection})", () => WriteLoopBody(loop, []));
    }

    private void WriteForEachInWindow(IForEachLoopOperation loop, Value window) => InLoopScope(loop, () =>
    {
        var place = new Value(_locals.Fresh("place"), Form.Uniform, IntType, Binding.Simple);
        Value isInside = Compare("LessThan", place, window.Bounds!.Value.Length);
        _code.Block(
            $"for (int {place} = 0; {Lifted}.Any({Mask} &= {isInside}); {place}++)",
            () => WriteForItem(loop, ReadVarying(window, Infix(window.Bounds.Value.Start, "+", Broadcast(place), Binding.Sum))));
    });

    private void WriteForItem(IForEachLoopOperation loop, Value item)
    {
        ILocalSymbol local = loop.Locals[0];
        Declare(local, Convert(item, local.Type, IsInCheckedContext(loop), loop.Collection), loop.Collection);
        WriteLoopBody(loop, []);
    }
}
