using System.Diagnostics;
using System.Numerics;
using System.Runtime.Intrinsics;
using SpecializedQmc.CompilerServices;
using SpecializedQmc.Estimation;

namespace SpecializedQmc.Lifting;

/// <summary>One thread's buffers for a class marked <c>[Integrand]</c>, and its loops over a block in lanes and point by point.</summary>
internal sealed class LiftedEvaluator : IBlockEvaluator
{
    private readonly LiftedIntegrand _integrand;
    private readonly int _dimensions;
    private readonly PointTransform? _transform;
    private readonly bool _takesNormals;

    /// <summary>Null if there is only the scalar path.</summary>
    private readonly PathTrial? _trial;

    // Room for the coordinates and the results of one vector of points.
    private readonly Memory<double> _point;
    private readonly Memory<double> _results;
    private Memory<double> _transformed;

    public LiftedEvaluator(LiftedIntegrand integrand, int dimensions, FasterPath fasterPath)
    {
        _integrand = integrand;
        _dimensions = dimensions;
        _transform = integrand.LiftedTransform;
        if (_transform is not null && _transform.Dimensions != dimensions)
        {
            string cause = FormattableString.Invariant(
                $"The integrand's transform has {_transform.Dimensions} dimensions and its points {dimensions}.");
            throw new ArgumentException($"{cause} Use a sequence with the same count, or for Sensitivity.Analyze with twice that.");
        }

        _takesNormals = _transform?.TakesNormals ?? integrand.LiftedNormals;
        _trial = integrand.LiftedToVectors && Vector.IsHardwareAccelerated ? new(fasterPath) : null;
        _point = Lanes.AllocateAligned(dimensions * Lanes.MaxDoubles);
        _results = Lanes.AllocateAligned(integrand.Outputs * Lanes.MaxDoubles);
    }

    public bool KeepsPoints => !_takesNormals;

    public void Evaluate(IPointSource source, long start, int count, Span<double> points, Span<double> values)
    {
        bool inLanes = _trial is not null && _trial.UsesLanes;
        long began = _trial is { IsTiming: true } ? Stopwatch.GetTimestamp() : 0;
        if (inLanes)
        {
            source.FillByDimension(start, points);
            InLanes(Transform(points, byDimension: true), count, values);
        }
        else
        {
            source.Fill(start, points);
            PointByPoint(Transform(points, byDimension: false), count, values);
        }

        _trial?.EndBlock(began, count);
    }

    private Span<double> Transform(Span<double> points, bool byDimension)
    {
        if (_takesNormals)
        {
            Normal.InvertProbabilities(points, points);
        }

        if (_transform is null)
        {
            return points;
        }

        if (_transformed.Length < points.Length)
        {
            _transformed = Lanes.AllocateAligned(points.Length);
        }

        Span<double> transformed = _transformed.Span[..points.Length];
        if (byDimension)
        {
            _transform.ApplyByDimension(points, transformed);
        }
        else
        {
            _transform.Apply(points, transformed);
        }

        return transformed;
    }

    [MethodImpl(AggressiveOptimization)]
    private void PointByPoint(ReadOnlySpan<double> points, int count, Span<double> values)
    {
        Span<double> results = _results.Span[.._integrand.Outputs];
        for (int i = 0; i < count; i++)
        {
            EvaluateOne(points.Slice(i * _dimensions, _dimensions), results, values[i..], count);
        }
    }

    private void InLanes(ReadOnlySpan<double> columns, int count, Span<double> values)
    {
        int done = 0;
        try
        {
            if (Lanes.Use512)
            {
                WholeVectors(columns, count, values, Vector512.Create(double.NaN), ref done);
            }
            else
            {
                WholeVectors(columns, count, values, Vector.Create(double.NaN), ref done);
            }
        }
        catch (Exception)
        {
            // Lanes meet their failures in another order than points do. The scalar method throws for the first point that fails.
            int width = Lanes.Use512 ? Vector512<double>.Count : Vector<double>.Count;
            FromColumns(columns, count, values, done, done + width);

            // No point failed again, so unknown code has thrown only once. Its exception stands.
            throw;
        }

        FromColumns(columns, count, values, done, count);
    }

    /// <param name="columns">The block's points, by dimension.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="values">Gets the results, by output.</param>
    /// <param name="unwritten">NaN in each lane, so that a result which is never written is reported.</param>
    /// <param name="done">Counts the points that are finished.</param>
    [MethodImpl(AggressiveOptimization | NoInlining)]
    private void WholeVectors<TVector>(Unchecked<double> columns, int count, Unchecked<double> values, TVector unwritten, ref int done)
        where TVector : struct
    {
        int width = Unsafe.SizeOf<TVector>() / sizeof(double);
        Span<TVector> point = MemoryMarshal.Cast<double, TVector>(_point.Span)[.._dimensions];
        Span<TVector> results = MemoryMarshal.Cast<double, TVector>(_results.Span)[.._integrand.Outputs];
        for (nint first = 0; first + width <= count; first += width, done = (int)first)
        {
            nint place = first;
            foreach (ref TVector coordinate in point)
            {
                coordinate = columns.Read<TVector>(place);
                place += count;
            }

            foreach (ref TVector result in results)
            {
                result = unwritten;
            }

            EvaluateVector(point, results);
            place = first;
            foreach (TVector result in results)
            {
                values.Write(place, result);
                place += count;
            }
        }
    }

    [MethodImpl(AggressiveInlining)]
    private void EvaluateVector<TVector>(Span<TVector> point, Span<TVector> results)
        where TVector : struct
    {
        if (typeof(TVector) == typeof(Vector512<double>))
        {
            _integrand.EvaluateLifted(
                MemoryMarshal.Cast<TVector, Vector512<double>>(point), MemoryMarshal.Cast<TVector, Vector512<double>>(results));
        }
        else
        {
            _integrand.EvaluateLifted(
                MemoryMarshal.Cast<TVector, Vector<double>>(point), MemoryMarshal.Cast<TVector, Vector<double>>(results));
        }
    }

    /// <summary>Evaluates some points of a block that lies by dimension, one at a time.</summary>
    private void FromColumns(ReadOnlySpan<double> columns, int count, Span<double> values, int from, int to)
    {
        for (int i = from; i < to; i++)
        {
            Span<double> point = _point.Span[.._dimensions];
            for (int j = 0; j < point.Length; j++)
            {
                point[j] = columns[j * count + i];
            }

            EvaluateOne(point, _results.Span[.._integrand.Outputs], values[i..], count);
        }
    }

    /// <summary>Writes the results to every <paramref name="stride"/>-th value.</summary>
    [MethodImpl(AggressiveInlining)]
    private void EvaluateOne(ReadOnlySpan<double> point, Span<double> results, Span<double> values, int stride)
    {
        if (results.Length == 1)
        {
            values[0] = double.NaN;
            _integrand.EvaluateLifted(point, values[..1]);
            return;
        }

        results.Fill(double.NaN);
        _integrand.EvaluateLifted(point, results);
        for (int output = 0; output < results.Length; output++)
        {
            values[output * stride] = results[output];
        }
    }
}
