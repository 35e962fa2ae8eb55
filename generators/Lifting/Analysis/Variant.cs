using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>
/// The form of every value in a function, given those of its arguments. All start as uniform, and passes over the body raise
/// them until nothing changes.
/// </summary>
internal sealed class Variant
{
    private readonly Variants _variants;
    private readonly Dictionary<ISymbol, Form> _variables = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _withWaitingLanes = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<IOperation, Form> _forms = [];
    private readonly HashSet<IOperation> _notPlain = [];
    private readonly Dictionary<IOperation, Variant> _callees = [];
    private int _raises;

    public Variant(Function function, IReadOnlyList<Passing> arguments, Variants variants)
    {
        Function = function;
        Divergence = new(function);
        _variants = variants;
        IReadOnlyList<ISymbol> parameters = function.Parameters;
        for (int i = 0; i < parameters.Count; i++)
        {
            Raise(parameters[i], arguments[i].Form);
            if (arguments[i].HasWaitingLanes)
            {
                _withWaitingLanes.Add(parameters[i]);
            }
        }

        for (int factsBefore = -1; factsBefore != _raises + Divergence.Facts;)
        {
            factsBefore = _raises + Divergence.Facts;
            Visit(function.Body);
        }
    }

    public Function Function { get; }

    public Divergence Divergence { get; }

    public Form Result { get; private set; }

    /// <summary>Whether nothing in it varies, so that a caller can use the scalar method.</summary>
    public bool IsScalar => _raises == 0 && !Function.IsLocal && IsPlain(Function.Body);

    /// <summary>Whether it runs unknown code, itself or through a helper.</summary>
    public bool CallsUnknown => Function.Body.Tree().Any(Calls.IsUnknown) || _callees.Values.Any(callee => callee.CallsUnknown);

    public Calls Calls => _variants.Calls;

    /// <summary>An operation whose parts run only sometimes, and for which there is no vector form. It is never taken apart.</summary>
    public static bool IsOpaque(IOperation operation) =>
        operation switch
        {
            ICoalesceOperation or IConditionalAccessOperation or IThrowOperation or IPatternOperation => true,
            IInterpolatedStringHandlerCreationOperation or IObjectOrCollectionInitializerOperation => true,
            IConditionalOperation or ISwitchExpressionOperation => operation.Type is { IsRefLikeType: true },
            IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd or BinaryOperatorKind.ConditionalOr } =>
                !operation.IsShortCircuit(),
            _ => false,
        };

    public Form FormOf(IOperation operation) => _forms.TryGetValue(operation, out Form form) ? form : Form.Uniform;

    public Form FormOf(ISymbol variable) => _variables.TryGetValue(variable, out Form form) ? form : Form.Uniform;

    /// <summary>Whether an operation is uniform through and through, so that vector code can keep its text.</summary>
    public bool IsPlain(IOperation operation) => !_notPlain.Contains(operation);

    public Variant CalleeOf(IOperation call) => _callees[call];

    public bool NeedsMask(ISymbol variable, IOperation write) =>
        _withWaitingLanes.Contains(variable) || Divergence.NeedsMask(variable, write);

    public bool HasWrites(IOperation operation) => Effects.HasWrites(operation, Function, Calls);

    public IEnumerable<ISymbol> WrittenVariables(IOperation operation) => Effects.WrittenVariables(operation, Function, Calls);

    private static Form Wider(Form a, Form b) => a > b ? a : b;

    private static Form PerLaneForm(ITypeSymbol? type) => type.IsSpan() ? Form.Window : Form.Varying;

    private void Raise(ISymbol variable, Form form)
    {
        if (form > FormOf(variable))
        {
            _variables[variable] = form;
            _raises++;
        }
    }

    private void Visit(IOperation operation)
    {
        // A throw has no value. It keeps its text unless that names something which differs between lanes.
        if (operation is IThrowOperation)
        {
            bool differs = operation.Tree().Any(part => part.Variable() is { } variable
                ? FormOf(variable) != Form.Uniform
                : Function.Callees.TryGetValue(part, out Function? callee) && callee.IsLocal);
            if (differs)
            {
                _notPlain.Add(operation);
            }

            return;
        }

        foreach (IOperation child in operation.Children())
        {
            Visit(child);
        }

        ExamineControl(operation);
        Form form = operation.ConstantValue.HasValue ? Form.Uniform : Examine(operation);
        _forms[operation] = form;
        if (form != Form.Uniform || !operation.Children().All(IsPlain) || NeedsRewriting(operation))
        {
            _notPlain.Add(operation);
        }

        // What runs lane by lane as a whole changes each lane's own copy of a variable.
        if (form != Form.Uniform && (IsOpaque(operation) || Calls.IsUnknown(operation)))
        {
            IEnumerable<IOperation> inline = IsOpaque(operation) ? operation.Tree() : [operation, .. operation.Children()];
            RaiseAll(inline.SelectMany(WrittenVariables), Form.Varying);
        }
    }

    /// <summary>Uniform code that cannot keep its text: its variables are declared earlier, or its callee has a new name.</summary>
    private bool NeedsRewriting(IOperation operation) => operation switch
    {
        IIsPatternOperation test => test.Pattern.Tree().Any(part => part.DeclaredInline() is not null),
        IDeclarationExpressionOperation => true,
        _ => _callees.TryGetValue(operation, out Variant? callee) && !callee.IsScalar,
    };

    private void ExamineControl(IOperation operation)
    {
        bool diverges = operation switch
        {
            IConditionalOperation choice => FormOf(choice.Condition) != Form.Uniform,
            IBinaryOperation both => both.IsShortCircuit() && FormOf(both.LeftOperand) != Form.Uniform,
            ISwitchOperation choice => FormOf(choice.Value) != Form.Uniform
                || !choice.Cases.SelectMany(section => section.Clauses).All(IsPlain),
            ISwitchExpressionOperation => !operation.Children().All(IsPlain),
            IForEachLoopOperation loop => FormOf(loop.Collection) is Form.Window or Form.Varying,
            ILoopOperation loop => loop.Condition() is { } condition && FormOf(condition) != Form.Uniform,
            _ => false,
        };
        if (diverges)
        {
            Divergence.MarkDivergent(operation);
        }

        if (operation is IBranchOperation or IReturnOperation)
        {
            Divergence.ExamineJump(operation);
        }
    }

    /// <summary>Gives the form of an operation, and raises the variables that it writes.</summary>
    private Form Examine(IOperation operation)
    {
        switch (operation)
        {
            case IReturnOperation { ReturnedValue: { } value }:
                Result = Wider(Wider(Result, FormOf(value)), Divergence.HasMaskedReturn ? PerLaneForm(value.Type) : Form.Uniform);
                return Form.Uniform;
            case IVariableDeclaratorOperation declarator:
                Raise(declarator.Symbol, declarator.GetVariableInitializer() is { } initial ? FormOf(initial.Value) : Form.Uniform);
                return FormOf(declarator.Symbol);
            case IForEachLoopOperation loop:
                RaiseAll(loop.Locals, FormOf(loop.Collection) == Form.Uniform ? Form.Uniform : Form.Varying);
                return Form.Uniform;
            case IIsPatternOperation or ISwitchOperation or ISwitchExpressionOperation:
                return ExaminePatterns(operation);
            case IAssignmentOperation or IIncrementOrDecrementOperation when operation.Targets().Any() && !Calls.IsUnknown(operation):
                return ExamineAssignment(operation);
            case IInvocationOperation call when Function.Callees.TryGetValue(call, out Function? callee):
                return ExamineHelperCall(call, callee);
            default:
                return (operation.Variable() ?? operation.DeclaredInline()) is { } variable
                    ? Wider(FormOf(variable), operation is IPatternOperation ? ExamineValue(operation) : Form.Uniform)
                    : ExamineValue(operation);
        }
    }

    private Form ExamineValue(IOperation operation)
    {
        bool anyVaries = operation.Children().Any(child => FormOf(child) != Form.Uniform);
        if (operation.IsStackAlloc() || operation.AsLargeScratch() is not null)
        {
            return Form.VectorSpan;
        }

        if (operation.MeasuredSpan() is { } measured && FormOf(measured) == Form.VectorSpan)
        {
            return Form.Uniform;
        }

        if (operation.SlicedSpan() is { } sliced && FormOf(sliced) >= Form.VectorSpan)
        {
            bool boundsVary = operation.Children().Any(child => child != sliced && FormOf(child) != Form.Uniform);
            return boundsVary ? Form.Window : FormOf(sliced);
        }

        return operation switch
        {
            ICollectionExpressionOperation => anyVaries || operation.Type.IsWritableSpan() ? Form.VectorSpan : Form.Uniform,
            IConversionOperation { Operand: ICollectionExpressionOperation items } => FormOf(items),
            IConditionalOperation choice when choice.Type.IsSpan() && !Divergence.IsDivergent(choice) =>
                Wider(FormOf(choice.WhenTrue), FormOf(choice.WhenFalse!)),
            _ when IsOpaque(operation) && !operation.Children().All(IsPlain) => Form.Varying,
            _ => anyVaries || Calls.IsUnknown(operation) ? Form.Varying : Form.Uniform,
        };
    }

    private Form ExaminePatterns(IOperation test)
    {
        Form form = Divergence.IsDivergent(test) ? Form.Varying : test is ISwitchOperation ? Form.Uniform : ExamineValue(test);
        IEnumerable<IOperation> patterns = test switch
        {
            ISwitchOperation choice => choice.Cases.SelectMany(section => section.Clauses).OfType<IPatternCaseClauseOperation>()
                .Select(clause => clause.Pattern),
            ISwitchExpressionOperation choice => choice.Arms.Select(arm => arm.Pattern),
            _ => [((IIsPatternOperation)test).Pattern],
        };
        RaiseAll(patterns.SelectMany(Operations.Tree).Select(Operations.DeclaredInline).OfType<ISymbol>(), form);
        return form;
    }

    private Form ExamineAssignment(IOperation assignment)
    {
        IOperation target = assignment.Children().First();
        IOperation value = assignment.Children().Last();
        Assign(target, value, assignment);

        // A write to a shared span must not keep its text: the writer refuses it.
        bool writesSpan = assignment.Targets().Any(place => place.AsElement() is not null);
        Form ofPlaces = assignment.Targets().Select(place => place.HoldingVariable() is { } whole ? FormOf(whole) : Form.Uniform).Max();
        return Wider(Wider(ofPlaces, FormOf(value)), writesSpan ? Form.Varying : Form.Uniform);
    }

    private void Assign(IOperation target, IOperation value, IOperation write)
    {
        if (target.AsTuple() is { } places)
        {
            var values = value.WithoutImplicitConversions() as ITupleOperation;
            for (int i = 0; i < places.Elements.Length; i++)
            {
                Assign(places.Elements[i], values?.Elements[i] ?? value, write);
            }
        }
        else if (target.HoldingVariable() is { } variable)
        {
            bool isMasked = !write.Declares(variable) && NeedsMask(variable, write);
            Raise(variable, Wider(Wider(FormOf(value), FormOf(target)), isMasked ? PerLaneForm(variable.TypeOfVariable()) : Form.Uniform));
        }
    }

    private Form ExamineHelperCall(IInvocationOperation call, Function function)
    {
        IArgumentOperation[] arguments = call.Arguments.InParameterOrder(call.Arguments);
        ISymbol?[] variables = [.. arguments.Select(argument => argument.Value.HoldingVariable()), .. function.Captures];
        IReadOnlyList<ISymbol> parameters = function.Parameters;
        List<Passing> passings = [];
        for (int i = 0; i < parameters.Count; i++)
        {
            if (!function.IsByReference(parameters[i]))
            {
                passings.Add(new(i < arguments.Length ? FormOf(arguments[i].Value) : FormOf(parameters[i])));
            }
            else if (variables[i] is { } variable)
            {
                bool isMasked = NeedsMask(variable, call);
                Raise(variable, isMasked ? PerLaneForm(variable.TypeOfVariable()) : Form.Uniform);
                passings.Add(new(FormOf(variable), isMasked));
            }
            else
            {
                // An element of scratch, or a discard.
                passings.Add(new(Form.Varying, HasWaitingLanes: true));
            }
        }

        Variant callee = _callees[call] = _variants.Of(function, passings);
        for (int i = 0; i < parameters.Count; i++)
        {
            if (function.IsByReference(parameters[i]) && variables[i] is { } variable)
            {
                Raise(variable, callee.FormOf(parameters[i]));
            }
        }

        return callee.Result;
    }

    private void RaiseAll(IEnumerable<ISymbol> variables, Form form)
    {
        foreach (ISymbol variable in variables)
        {
            Raise(variable, form);
        }
    }
}
