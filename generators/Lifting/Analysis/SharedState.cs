using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

/// <summary>
/// Looks for an object that carries a point's state from one call of unknown code to the next, as in
/// <c>sum.Reset(); sum.Add(x); return sum.Total;</c>. Lanes take turns at each call, which would mix their states.
/// </summary>
internal sealed class SharedState
{
    private readonly Compilation _compilation;
    private readonly HashSet<ISymbol> _entered = new(SymbolEqualityComparer.Default);

    // Fields, properties and variables that lead to an object. A type stands for its hidden static state.
    private readonly HashSet<ISymbol> _changed = new(SymbolEqualityComparer.Default);
    private readonly HashSet<ISymbol> _read = new(SymbolEqualityComparer.Default);

    private SharedState(Compilation compilation) => _compilation = compilation;

    public static void Check(IEnumerable<Function> functions, Calls calls, Compilation compilation)
    {
        IOperation[] operations = [.. functions.SelectMany(function => function.Body.Tree())];
        if (!operations.Any(calls.IsUnknown))
        {
            return;
        }

        HashSet<IOperation> ofRoot = [.. functions.First().Body.Tree()];
        (IOperation Operation, SharedState Uses)[] sites = [.. operations
            .Where(operation => !calls.IsHelper(operation))
            .Select(operation => (operation, new SharedState(compilation).Add(operation)))];
        foreach ((IOperation call, SharedState uses) in sites.Where(site => calls.IsUnknown(site.Operation)))
        {
            IMethodSymbol? method = call.CalledMethod();
            HashSet<IOperation> ofThisCall = [.. call.Tree()];
            ISymbol? betweenMethods = sites
                .Where(other => !ofThisCall.Contains(other.Operation) && !IsPartOfCallTo(method, other.Operation))
                .SelectMany(other => other.Uses._read)
                .FirstOrDefault(uses._changed.Contains);

            // Calls that come once for each point keep their order. Their own state then matters only if they hand it out.
            bool isRepeated = !ofRoot.Contains(call)
                || call.Enclosing().Any(step => step.Parent is ILoopOperation)
                || operations.Any(other => other != call && method is not null && other.CalledMethod().SameAs(method));
            ISymbol? withinMethod = isRepeated || IsObject(call.Type) ? uses.OwnState(method) : null;
            if ((betweenMethods ?? withinMethod) is { } carrier)
            {
                throw new CannotLiftException(
                    call,
                    $"may change '{((carrier as IFieldSymbol)?.AssociatedSymbol ?? carrier).Name}' here and read it later,"
                        + " so lanes could mix their states",
                    "Use locals, or put all those steps in one method of another class.");
            }
        }
    }

    /// <summary>What one method reads of its own changes is judged apart, by <see cref="OwnState"/>.</summary>
    private static bool IsPartOfCallTo(IMethodSymbol? method, IOperation operation) =>
        method is not null && (operation.CalledMethod().SameAs(method) || (operation.Parent?.CalledMethod()).SameAs(method));

    /// <summary>A static member, or one of the method's own object, that it both changes and reads, as a filter does.</summary>
    private ISymbol? OwnState(IMethodSymbol? method) => method switch
    {
        null or { MethodKind: MethodKind.Constructor } => null,
        _ when method.ContainingType.Is("System.Random") => method.ContainingType,
        _ => _changed.Where(_read.Contains).Where(state => state is IFieldSymbol or IPropertySymbol).FirstOrDefault(
            state => state.IsStatic || (!method.IsStatic && IsOrDerivesFrom(state.ContainingType, method.ContainingType))),
    };

    /// <summary>A call that is made for its effect alone.</summary>
    private static bool IsCommand(IOperation operation) => operation is IInvocationOperation { Parent: IExpressionStatementOperation };

    /// <summary>The member or variable through which a place or an object is reached. A local also stands for what it was set to.</summary>
    private static IEnumerable<ISymbol> Carriers(IOperation? place) => place switch
    {
        IConversionOperation conversion => Carriers(conversion.Operand),
        IArrayElementReferenceOperation element => Carriers(element.ArrayReference),
        IInvocationOperation { TargetMethod.Name: "AsSpan" or "Slice" } slice => Carriers(slice.Instance ?? slice.Arguments[0].Value),
        IPropertyReferenceOperation { Property.IsIndexer: true } indexer => Carriers(indexer.Instance),
        IMemberReferenceOperation { Instance: IInstanceReferenceOperation { Type.IsValueType: true } } => [],
        IMemberReferenceOperation member when member.HoldingVariable() is null => [member.Member.OriginalDefinition],
        IParameterReferenceOperation { Parameter: var parameter } when place.Variable() is null || IsObject(parameter.Type) => [parameter],
        ILocalReferenceOperation { Local: var local } when IsObject(local.Type) => [local, .. Carriers(InitialValue(local, place))],
        _ => [],
    };

    private static IOperation? InitialValue(ILocalSymbol local, IOperation use) => use.Enclosing().Last().Parent.Descendants()
        .OfType<IVariableDeclaratorOperation>()
        .FirstOrDefault(declarator => declarator.Symbol.SameAs(local) && declarator.Syntax.Span.End <= use.Syntax.SpanStart)
        ?.GetVariableInitializer()?.Value;

    private static bool IsObject(ITypeSymbol? type) => type is { IsReferenceType: true, SpecialType: not SpecialType.System_String };

    /// <summary>A counter that is only ever added to, or a log that is only written, carries nothing back.</summary>
    private static bool IsOnlyChanged(IOperation place) => place.Parent switch
    {
        IAssignmentOperation { Parent: IExpressionStatementOperation } assignment => assignment.Target == place,
        IIncrementOrDecrementOperation { Parent: IExpressionStatementOperation } => true,
        IArgumentOperation { Parent: { } call } => IsCommand(call) && (IsObject(place.Type) || place.Parent.Targets().Any()),
        IArrayElementReferenceOperation element => element.ArrayReference == place && IsOnlyChanged(element),
        ILockOperation => true,
        { } parent => IsCommand(parent),
        null => false,
    };

    private SharedState Add(IOperation operation)
    {
        _changed.UnionWith(operation.Targets().Where(target => target.Variable() is null).SelectMany(Carriers));
        if (operation is IMemberReferenceOperation or IParameterReferenceOperation or ILocalReferenceOperation && !IsOnlyChanged(operation))
        {
            _read.UnionWith(Carriers(operation));
        }

        if ((operation.CalledMethod() ?? (operation as IPropertyReferenceOperation)?.Property.GetMethod) is { } method)
        {
            AddCall(operation, method.OriginalDefinition);
        }

        return this;
    }

    private void AddCall(IOperation call, IMethodSymbol method)
    {
        IArgumentOperation[] arguments = [.. call.Children().OfType<IArgumentOperation>()];
        _changed.UnionWith(arguments.SelectMany(Operations.Targets).Where(target => target.Variable() is null).SelectMany(Carriers));
        if (call is IInvocationOperation { Instance: { } receiver } && IsCommand(call) && receiver.Type.IsMutableStruct()
            && receiver is not IFieldReferenceOperation { Field.IsReadOnly: true })
        {
            _changed.UnionWith(Carriers(receiver));
        }

        foreach (IMethodSymbol implementation in Implementations(method))
        {
            AddBody(implementation, implementation.BodyIn(_compilation));
        }

        if (method.BodyIn(_compilation) is { } body)
        {
            AddBody(method, body);
            IArgumentOperation[] changedInside = [.. arguments.Where(argument => _changed.Contains(argument.Parameter!))];
            _changed.UnionWith(changedInside.SelectMany(argument => Carriers(argument.Value)));
        }
        else if (IsCommand(call))
        {
            // With no source to read, a command is taken to change every object that it gets, and its own type.
            IEnumerable<IOperation> given = call.Children().Select(child => (child as IArgumentOperation)?.Value ?? child);
            _changed.UnionWith(given.Where(value => IsObject(value.Type) || value.Type.IsWritableSpan()).SelectMany(Carriers));
            _changed.UnionWith(IsStaticOfUsers(method) ? [method.ContainingType] : []);
        }
        else if (IsStaticOfUsers(method))
        {
            _read.Add(method.ContainingType);
        }
    }

    /// <summary>The static methods of .NET and of this library keep no state for their callers.</summary>
    private static bool IsStaticOfUsers(IMethodSymbol method) =>
        method.IsStatic && method.ContainingNamespace.ToDisplayString().Split('.')[0] is not ("System" or "SpecializedQmc");

    /// <summary>The methods in this project that a call through an interface or a virtual member may reach.</summary>
    private IEnumerable<IMethodSymbol> Implementations(IMethodSymbol method) => !Calls.IsOverridable(method) ? [] : _compilation
        .GetSymbolsWithName((method.AssociatedSymbol ?? method).Name, SymbolFilter.Member)
        .Where(member => IsOrDerivesFrom(member.ContainingType, method.ContainingType))
        .Select(member => (member as IPropertySymbol)?.GetMethod ?? member)
        .OfType<IMethodSymbol>();

    private static bool IsOrDerivesFrom(INamedTypeSymbol? type, INamedTypeSymbol ancestor) => type is not null
        && (type.AllInterfaces.Append(type).Any(each => each.OriginalDefinition.SameAs(ancestor.OriginalDefinition))
            || IsOrDerivesFrom(type.BaseType, ancestor));

    private void AddBody(IMethodSymbol method, IBlockOperation? body)
    {
        if (body is not null && _entered.Add(method))
        {
            foreach (IOperation step in body.Descendants())
            {
                Add(step);
            }
        }
    }
}
