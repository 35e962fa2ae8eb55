using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// The masks of active lanes, and the jumps that switch lanes off.
internal sealed partial class VariantWriter
{
    /// <summary>An arm of at most this many operations may be cheaper to run than to skip.</summary>
    private const int ShortArm = 32;

    private static readonly string[] HarmlessFunctions = ["Abs", "Max", "Min", "Sqrt", "Floor", "Ceiling"];

    private readonly List<Scope> _scopes = [];

    private enum ScopeKind
    {
        Function,

        /// <summary>An arm of a choice, or the body of a loop that some lanes skip.</summary>
        Branch,

        /// <summary>An emitted loop or switch, which a real break leaves.</summary>
        Breakable,
    }

    /// <summary>The lanes that run the code being written.</summary>
    private Value Mask => Vector(_scopes.Last(scope => scope.Mask is not null).Mask!, BoolType, Binding.Simple);

    private bool AllLanesActive => _isRoot && !Divergence.HasMaskedReturn && Mask.Text == _active;

    private Value AmongActive(Value condition) => AllLanesActive ? condition : And(Mask, condition);

    private string Any(Value mask) => $"{Lifted}.Any({mask})";

    private void InScope(Scope scope, Action write)
    {
        _scopes.Add(scope);
        write();
        _scopes.RemoveAt(_scopes.Count - 1);
    }

    /// <summary>Writes code for the lanes of a mask, and skips it if there are none.</summary>
    private void Branch(Value mask, Action write, IOperation? endedBy = null) =>
        _code.Block($"if ({Any(mask)})", () => InScope(new(ScopeKind.Branch, mask.Text, endedBy), write));

    /// <summary>Throws if an active lane is about to do what C# forbids. The runtime then has the scalar method throw for itself.</summary>
    private void Guard(Value fails, string exception) =>
        _code.Block($"if ({Any(AmongActive(fails))})", () => _code.Line($"throw new global::System.{exception}();"));

    /// <summary>Whether code can run with no active lane, and is too short to be worth an unpredictable branch.</summary>
    private bool IsHarmless(IOperation code) => code.Tree().Count() <= ShortArm && code.Tree().All(IsHarmlessStep);

    private bool IsHarmlessValue(IOperation code) => IsHarmless(code) && !_variant.HasWrites(code);

    private bool IsHarmlessStep(IOperation step) => step.ConstantValue.HasValue || (!_variant.Calls.IsUnknown(step) && step switch
    {
        IBinaryOperation binary => IsHarmlessArithmetic(binary.OperatorKind, binary.LeftOperand.Type, binary.IsChecked),
        ICompoundAssignmentOperation compound => IsHarmlessArithmetic(compound.OperatorKind, compound.Type, compound.IsChecked),
        IIncrementOrDecrementOperation increment => IsHarmlessArithmetic(BinaryOperatorKind.Add, increment.Type, increment.IsChecked),
        IUnaryOperation unary => IsHarmlessArithmetic(BinaryOperatorKind.Subtract, unary.Type, unary.IsChecked),
        IConversionOperation conversion => conversion.Operand.Type.Kind() is not null
            && IsHarmlessArithmetic(BinaryOperatorKind.Add, conversion.Type, conversion.IsChecked),
        IFieldReferenceOperation field => field.Instance is IInstanceReferenceOperation || (field.Instance?.Type).IsVectorTuple(),
        IInvocationOperation call => IsMathFunction(call) && HarmlessFunctions.Contains(call.TargetMethod.Name)
            && call.Type.Kind() is LaneKind.Double or LaneKind.Float,
        ILocalReferenceOperation or IParameterReferenceOperation => step.Type.HasVectors(),
        _ => step is IInstanceReferenceOperation or IArgumentOperation or ITupleOperation or IConditionalOperation
            or ISimpleAssignmentOperation or IExpressionStatementOperation or IBlockOperation or IBranchOperation or IReturnOperation,
    });

    private static bool IsHarmlessArithmetic(BinaryOperatorKind operation, ITypeSymbol? type, bool isChecked) =>
        type.Kind() is { } kind && operation != BinaryOperatorKind.Remainder
        && !(kind.IsInteger() && (isChecked || operation == BinaryOperatorKind.Divide));

    /// <summary>Writes what follows a statement that may have switched off all lanes, so that it runs only if some are left.</summary>
    private void WhileLanesAreLeft(Action? rest)
    {
        _code.Gap();
        bool isFunctionsMask = Mask.Text == _active;
        if (!isFunctionsMask && _scopes[^1].Kind == ScopeKind.Branch)
        {
            // No jump leaves a branch, so the rest goes inside a test.
            if (rest is not null)
            {
                _code.Block($"if ({Any(Mask)})", rest);
            }

            return;
        }

        // If a break leaves a loop or switch that shares its mask with outer code, that statement has lost lanes, and is tested in turn.
        string leave = !isFunctionsMask ? "break;" : Function.Symbol.ReturnsVoid ? "return;" : $"return {_result};";
        _code.Block($"if (!{Any(Mask)})", () => _code.Line(leave));
        if (rest is not null)
        {
            _code.Gap();
            rest();
        }
    }

    private void WriteBreakOrContinue(IBranchOperation jump, bool endsBranch)
    {
        IOperation target = jump.JumpTarget()!;
        if (Divergence.IsMasked(jump))
        {
            IOperation ended = jump.BranchKind == BranchKind.Continue ? ((ILoopOperation)target).Body : target;
            SwitchOff(_scopes.FindLastIndex(scope => scope.EndedBy == ended), endsBranch);
        }
        else if (jump.BranchKind == BranchKind.Break)
        {
            _code.Line("break;");
        }
        else
        {
            _code.Line(_tailLabels.TryGetValue(target, out string? label) ? $"goto {label};" : "continue;");
        }
    }

    private void WriteReturn(IReturnOperation jump, bool endsBranch)
    {
        Value? value = jump.ReturnedValue is { } returned ? InForm(Lift(returned), ResultForm, returned) : null;
        if (value is not null && Divergence.HasMaskedReturn)
        {
            value = Select(Mask, value, Result);
        }

        if (!Divergence.IsMasked(jump))
        {
            _code.Line(value is null ? "return;" : $"return {value};");
            return;
        }

        if (value is not null)
        {
            _code.Line($"{_result} = {value};");
        }

        SwitchOff(outermost: 0, endsBranch);
    }

    /// <summary>Takes the active lanes out of the masks of all scopes from the given one in.</summary>
    /// <param name="outermost">The place in the list of scopes.</param>
    /// <param name="endsBranch">Whether nothing reads the innermost mask again.</param>
    private void SwitchOff(int outermost, bool endsBranch)
    {
        foreach (string outer in _scopes.Skip(outermost).Select(scope => scope.Mask).OfType<string>().Where(mask => mask != Mask.Text))
        {
            _code.Line($"{outer} &= ~{Mask};");
        }

        if (!endsBranch)
        {
            _code.Line($"{Mask} = {Words.Mask}.Zero;");
        }
    }

    /// <param name="Kind">How emitted code leaves it.</param>
    /// <param name="Mask">Its own mask, if it has one.</param>
    /// <param name="EndedBy">The loop, loop body or switch whose break or continue ends it for a lane.</param>
    private sealed record Scope(ScopeKind Kind, string? Mask, IOperation? EndedBy);
}
