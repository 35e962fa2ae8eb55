using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Calls of mathematical functions, and of the class's own helpers.
internal sealed partial class VariantWriter
{
    /// <summary>The functions that .NET has for vectors too, with the same name and results, and their numbers of arguments.</summary>
    private static readonly Dictionary<string, int> ExactFunctions = new()
    {
        ["Abs"] = 1,
        ["Floor"] = 1,
        ["Ceiling"] = 1,
        ["Truncate"] = 1,
        ["Round"] = 1,
        ["Max"] = 2,
        ["Min"] = 2,
        ["CopySign"] = 2,
        ["FusedMultiplyAdd"] = 3,
    };

    private static readonly HashSet<string> Predicates =
        ["IsNaN", "IsFinite", "IsInfinity", "IsPositiveInfinity", "IsNegativeInfinity", "IsNegative"];

    private static bool IsMathFunction(IInvocationOperation call) => call.TargetMethod is { IsStatic: true, ContainingType: var type }
        && (type.Is("System.Math") || type.Is("System.MathF") || type.Kind() is not null);

    /// <summary>Null for a function that has no vector form.</summary>
    private Value? LiftMathCall(IInvocationOperation call)
    {
        IMethodSymbol method = call.TargetMethod;
        if (method.Parameters.FirstOrDefault()?.Type.Kind() is not { } kind
            || !method.Parameters.All(parameter => parameter.Type.SameAs(method.Parameters[0].Type)))
        {
            return null;
        }

        string name = method.Name;
        ITypeSymbol type = call.Type!;
        int count = method.Parameters.Length;
        return name switch
        {
            _ when IsNormalInverseCdf(call) => LiftNormalInverseCdf(call),
            "Cdf" when method.ContainingType.Is("SpecializedQmc.Normal") => Call($"{Lifted}.Cdf", type, Arguments()),
            "InverseCdf" when method.ContainingType.Is("SpecializedQmc.Distribution") => LiftDistributionInverseCdf(call),
            _ when !IsMathFunction(call) => null,
            "Exp" when Calls.IsPortableFunction(call) && _class.InlinesExp => Call($"{Lifted}.InlineExp", type, Arguments()),
            _ when Calls.IsPortableFunction(call) || name == "Sqrt" => Call($"{Lifted}.{name}", type, Arguments()),
            "Abs" when kind.IsInteger() => AbsOfInteger(Named(Arguments()[0])),
            "Clamp" => Clamp([.. Arguments().Select(argument => Named(argument))]),
            "Sign" => Sign(Named(Arguments()[0])),
            "CopySign" when kind.IsInteger() => null,
            _ when Predicates.Contains(name) => AsMask(Call($"{Vectors}.{name}", method.Parameters[0].Type, Arguments())),
            _ when ExactFunctions.TryGetValue(name, out int expected) && count == expected => Call($"{Vectors}.{name}", type, Arguments()),
            _ => null,
        };

        Value[] Arguments() =>
            call.Arguments.InParameterOrder(LiftInOrder([.. call.Arguments.Select(argument => argument.Value)]).Select(Broadcast));
    }

    /// <summary>Null if lanes pick different distributions, and the call must run lane by lane.</summary>
    private Value? LiftDistributionInverseCdf(IInvocationOperation call)
    {
        if (_variant.FormOf(call.Instance!) != Form.Uniform)
        {
            return null;
        }

        Value[] operands = LiftInOrder(call.Instance!, call.Arguments[0].Value);
        return Call($"{Lifted}.InverseCdf", call.Type!, operands[0], Broadcast(operands[1]), Mask);
    }

    /// <summary>The least integer has no absolute value.</summary>
    private Value AbsOfInteger(Value x)
    {
        Value size = Snapshot(Call($"{Vectors}.Abs", x.Type, x), "size");
        Guard(AsMask(Call($"{Vectors}.IsNegative", x.Type, size)), "OverflowException");
        return size;
    }

    /// <summary>Math.Clamp is defined by these comparisons, which also settle NaN and the sign of 0.</summary>
    private Value Clamp(Value[] arguments)
    {
        (Value x, Value least, Value most) = (arguments[0], arguments[1], arguments[2]);
        Guard(Compare("GreaterThan", least, most), "ArgumentException");
        return Select(Compare("LessThan", x, least), least, Select(Compare("GreaterThan", x, most), most, x));
    }

    private Value Sign(Value x)
    {
        Value zero = Vector($"{Words.VectorOf(x.Kind)}.Zero", x.Type);
        if (!x.Kind.IsInteger())
        {
            Guard(Not(Compare("Equals", x, x)), "ArithmeticException");
        }

        Value ofOthers = Select(Compare("GreaterThan", x, zero), IntConstant("1"), IntConstant("0"));
        return Select(Compare("LessThan", x, zero), IntConstant("-1"), ofOthers);
    }

    private Value LiftHelperCall(IInvocationOperation call)
    {
        Variant callee = _variant.CalleeOf(call);
        var result = new Value(HelperCall(call), callee.Result, call.Type!);

        // Unknown code is called in the order of the scalar method.
        return callee.CallsUnknown ? Snapshot(result, "returned") : result;
    }

    private string HelperCall(IInvocationOperation call)
    {
        Variant callee = _variant.CalleeOf(call);
        Function function = callee.Function;
        RefuseChangedInArguments(call);
        bool orderMatters = call.Arguments.Length + function.Captures.Count > 1
            && call.Arguments.Any(argument => _variant.HasWrites(argument.Value));
        string[] arguments = new string[call.Arguments.Length];
        foreach (IArgumentOperation argument in call.Arguments)
        {
            IParameterSymbol parameter = function.Symbol.Parameters[argument.Parameter!.Ordinal];
            arguments[parameter.Ordinal] = function.IsByReference(parameter)
                ? ByReference(ReferencedPlace(argument.Value, callee.FormOf(parameter)))
                : ByValue(LiftArgument(argument, orderMatters), parameter, argument);
        }

        if (callee.IsScalar)
        {
            IEnumerable<string> scalar = arguments.Select(
                (text, i) => function.Symbol.Parameters[i].RefKind == RefKind.Out ? $"out {text.Substring("ref ".Length)}" : text);
            return $"{_class.Portable.NameOf(function)}({string.Join(", ", scalar)})";
        }

        IEnumerable<string> captures = function.Captures.Select(Capture);
        return $"{_class.NameOf(callee)}({string.Join(", ", arguments.Concat(captures).Append(Mask.Text))})";

        string ByValue(Value value, ISymbol parameter, IOperation source) =>
            string.Join(", ", Parts(InForm(value, callee.FormOf(parameter), source)).Select(part => part.Text));

        string Capture(ISymbol variable)
        {
            if (variable.Locations[0].SourceSpan.Start > call.Syntax.SpanStart && !Function.Captures.Any(variable.SameAs))
            {
                throw new CannotLiftException(call, $"calls a local function before '{variable.Name}' is declared", "Declare that first.");
            }

            Value captured = VariableValue(variable);
            return function.IsByReference(variable) ? ByReference(captured) : ByValue(captured, variable, call);
        }

        static string ByReference(Value place) => string.Join(", ", Parts(place).Select(part => $"ref {part}"));
    }

    /// <summary>An <c>in</c> argument is passed as a value here, so the callee would miss a change made by the same call.</summary>
    private void RefuseChangedInArguments(IOperation call)
    {
        ISymbol[] written = [.. call.Tree().SelectMany(_variant.WrittenVariables)];
        bool writesSpans = call.Tree().Any(
            step => Effects.WritableSpans(step).Any() || step.Targets().Any(target => target.AsElement() is not null));
        foreach (IArgumentOperation argument in call.Children().OfType<IArgumentOperation>())
        {
            bool canChange = written.Any(argument.Value.HoldingVariable().SameAs)
                || (writesSpans && argument.Value.AsElement() is not null);
            if (canChange && Effects.IsReadOnlyReference(argument.Parameter))
            {
                throw new CannotLiftException(argument, "passes as 'in' a value that the same call can change", "Remove the 'in'.");
            }
        }
    }

    private Value LiftArgument(IArgumentOperation argument, bool orderMatters)
    {
        if (argument is { ArgumentKind: ArgumentKind.DefaultValue, Parameter: { } parameter })
        {
            string literal = SyntaxText.Literal(
                parameter.HasExplicitDefaultValue ? parameter.ExplicitDefaultValue : null, ScalarTypeText(parameter.Type));
            return new(literal, Form.Uniform, parameter.Type, Binding.Simple) { IsConstant = true };
        }

        return orderMatters ? Snapshot(Lift(argument.Value), "argument") : Lift(argument.Value);
    }

    /// <summary>What a ref or out argument stands for.</summary>
    private Value ReferencedPlace(IOperation place, Form form)
    {
        if (place is IDiscardOperation)
        {
            return Temporary("unused", place.Type!, form);
        }

        if (place is IDeclarationExpressionOperation)
        {
            DeclareEarly(place.Variable()!);
        }

        bool hasAddress = (place.HoldingVariable() is not null && IsLiftedPlace(place))
            || (place.AsElement() is var (span, index)
                && _variant.FormOf(span) == Form.VectorSpan
                && _variant.FormOf(index) == Form.Uniform);
        return hasAddress
            ? PlaceOf(place, place, isFixedEarly: true).Read()
            : throw new CannotLiftException(
                place, "passes by reference a place that has no vector of its own", "Use a local, or move the helper to another class.");
    }
}
