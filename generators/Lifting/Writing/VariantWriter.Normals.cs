using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Operations;

namespace SpecializedQmc.Generators.Lifting;

// Normal.InverseCdf. Where a loop of Evaluate applies it to the point's own coordinates, all of them are inverted in one pass.
internal sealed partial class VariantWriter
{
    /// <summary>The index in the point of each foreach variable whose normal is used.</summary>
    private readonly Dictionary<ISymbol, string> _indicesInPoint = new(SymbolEqualityComparer.Default);

    /// <summary>The span of normals, once it is needed.</summary>
    private Value? _normals;

    private IParameterSymbol Point => Function.Symbol.Parameters[0];

    private static bool IsNormalInverseCdf(IOperation? operation) =>
        operation is IInvocationOperation { TargetMethod: { Name: "InverseCdf", Parameters.Length: 1 } method }
        && method.ContainingType.Is("SpecializedQmc.Normal");

    /// <summary>Whether an operation is the point as the sequence made it, whose coordinates are all probabilities.</summary>
    private bool IsRawPoint(IOperation span) =>
        _isRoot && _class.TakesRawPoints
            && span.WithoutImplicitConversions() is var point
            && point.Variable().SameAs(Point) && !IsReassigned(point);

    private bool InvertsItsItems(IForEachLoopOperation loop) => IsRawPoint(loop.Collection)
        && loop.Body.Tree().Any(step => step.Variable().SameAs(loop.Locals[0]) && IsNormalInverseCdf(step.Parent?.Parent));

    private Value LiftNormalInverseCdf(IInvocationOperation call)
    {
        IOperation probability = call.Arguments[0].Value;
        if (probability.Variable() is { } item && _indicesInPoint.TryGetValue(item, out string? position))
        {
            return Vector($"{Normals()}[{position}]", call.Type!);
        }

        bool isInLoop = call.Enclosing().Any(step => step.Parent is ILoopOperation);
        return isInLoop && probability.AsElement() is var (span, index) && IsRawPoint(span) && IsLiftedIndex(index, Form.VectorSpan)
            ? PlaceIn(Normals(), index, _variant.HasWrites(index), isOnlyRead: true).Read()
            : Call($"{Lifted}.InverseCdf", call.Type!, Lift(probability), Mask);
    }

    private Value Normals() => _normals ??= new(_locals.Fresh("normals"), Form.VectorSpan, Point.Type, Binding.Simple);

    private void WriteForEachCoordinate(IForEachLoopOperation loop)
    {
        string position = _indicesInPoint[loop.Locals[0]] = _locals.Fresh("index");
        _code.Block(
            $"for (int {position} = 0; {position} < {NameOf(Point)}.Length; {position}++)",
            () => WriteForItem(loop, Vector($"{NameOf(Point)}[{position}]", DoubleType)));
    }

    private void DeclareNormals()
    {
        if (_normals is not null)
        {
            string inverted = _locals.Fresh("inverted");
            _code.Gap();
            _code.Line($"// Normal.InverseCdf of every coordinate, which is faster in one pass.");
            _code.Line($"using var {inverted} = new {Words.Runtime}.LaneNormals<{Words.Doubles}>({NameOf(Point)});");
            _code.Line($"{TypeText(_normals)} {_normals} = {inverted}.Values;");
        }
    }
}
