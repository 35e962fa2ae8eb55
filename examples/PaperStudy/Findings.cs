namespace PaperStudy;

/// <summary>The outcome of every experiment.</summary>
sealed record Findings(
    Convergence[] Curves,
    Histogram[] Histograms,
    Reading[] Readings,
    PairDependence[] Dependences,
    Criteria[] Criteria,
    Prediction[] Predictions,
    MatrixComparison[] Matrices);
