using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>Where the lanes of one variant part ways, and which writes must therefore spare the lanes that wait.</summary>
internal sealed class Divergence(Function function)
{
    private readonly HashSet<IOperation> _divergent = [];
    private readonly HashSet<IOperation> _skipping = [];
    private readonly HashSet<IOperation> _maskedJumps = [];

    /// <summary>Grows with every fact, so the analysis can see that it has settled.</summary>
    public int Facts => _divergent.Count + _skipping.Count + _maskedJumps.Count;

    public bool HasMaskedReturn { get; private set; }

    /// <summary>Whether lanes take different arms of a choice, or leave a loop at different times.</summary>
    public bool IsDivergent(IOperation construct) => _divergent.Contains(construct);

    /// <summary>Whether some lanes skip the rest of a loop's body with a continue.</summary>
    public bool IsSkipping(IOperation loop) => _skipping.Contains(loop);

    /// <summary>Whether a break, continue or return only switches lanes off, since others must go on.</summary>
    public bool IsMasked(IOperation jump) => _maskedJumps.Contains(jump);

    /// <summary>Whether fewer lanes can be active after a statement than before it.</summary>
    public bool LosesLanes(IOperation statement) => statement.Tree().Where(IsMasked).Any(
        jump => jump.JumpTarget() is not { } target || statement.Enclosing().Any(step => step.Parent == target));

    public void MarkDivergent(IOperation construct) => _divergent.Add(construct);

    public void ExamineJump(IOperation jump)
    {
        IOperation? target = jump.JumpTarget();
        if (!LeavesLanesBehind(jump, target))
        {
            return;
        }

        _maskedJumps.Add(jump);
        if (target is null)
        {
            HasMaskedReturn = true;
        }
        else
        {
            (jump is IBranchOperation { BranchKind: BranchKind.Continue } ? _skipping : _divergent).Add(target);
        }
    }

    /// <summary>
    /// Whether a lane that is off at this write can read the variable later. Lanes that have returned, or left the variable's
    /// scope, cannot: so the counter of a loop with an early exit stays uniform.
    /// </summary>
    public bool NeedsMask(ISymbol variable, IOperation write) =>
        (HasMaskedReturn && function.IsByReference(variable))
        || write.Enclosing().Any(step => step.Parent is ILoopOperation loop
            ? LoopSuspends(loop, step.Child, variable)
            : IsMaskedArm(step.Parent, step.Child) && !step.Child.Declares(variable));

    /// <summary>
    /// Whether a mask lies between a jump and its target, as in <c>if (x > 1) break;</c>. The target loop's own mask does not count:
    /// a break directly in its body takes every lane that is still in it.
    /// </summary>
    private bool LeavesLanesBehind(IOperation jump, IOperation? target)
    {
        foreach ((IOperation parent, IOperation child) in jump.Enclosing())
        {
            bool hasOwnMask = parent is ILoopOperation
                ? IsSkipping(parent) || (parent != target && IsDivergent(parent))
                : IsMaskedArm(parent, child);
            if (hasOwnMask || parent == target)
            {
                return hasOwnMask;
            }
        }

        return false;
    }

    /// <summary>The first child of a choice is its condition or value, which all lanes compute.</summary>
    private bool IsMaskedArm(IOperation choice, IOperation child) => IsDivergent(choice) && child != choice.Children().First();

    /// <summary>
    /// Whether lanes wait on this loop and can read the variable afterwards: <c>sum</c> in <c>if (x > 1) continue; sum += x;</c>,
    /// or <c>n</c> in <c>while (x > 1) n++; return n;</c>.
    /// </summary>
    private bool LoopSuspends(ILoopOperation loop, IOperation part, ISymbol variable)
    {
        bool runsBefore = loop is IForLoopOperation counted
            ? counted.Before.Contains(part)
            : part == (loop as IForEachLoopOperation)?.Collection;
        bool skippedLanesReadIt = IsSkipping(loop) && part == loop.Body && !part.Declares(variable);
        bool exitedLanesReadIt = IsDivergent(loop) && !runsBefore && !loop.Declares(variable) && IsUsedAfter(loop, variable);
        return skippedLanesReadIt || exitedLanesReadIt;
    }

    /// <summary>By later text, by the caller, or by the next pass of an outer loop.</summary>
    private bool IsUsedAfter(ILoopOperation loop, ISymbol variable)
    {
        bool isRepeated = loop.Enclosing().Any(step => step.Parent is ILoopOperation outer && !outer.Body.Declares(variable));
        return isRepeated
            || function.IsByReference(variable)
            || function.Body.Tree().Any(step => step.Syntax.SpanStart >= loop.Syntax.Span.End && Uses(step, variable));
    }

    private bool Uses(IOperation operation, ISymbol variable) => operation.Variable().SameAs(variable)
        || (function.Callees.TryGetValue(operation, out Function? callee) && callee.Captures.Any(variable.SameAs));
}
