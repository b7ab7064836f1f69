namespace RidgeBench.Regression.Problems;

/// <summary>Mean squared errors on the training rows: of a model, and of always predicting the mean.</summary>
internal readonly record struct TrainingErrors(double OfModel, double OfMean);

/// <summary>Data and an estimator, wherever the data are: in memory, in a stream, or shared among ranks.</summary>
internal interface IRidgeProblem
{
    long Rows { get; }

    RidgeModel Fit(double lambda);

    CrossValidationResult Validate(CrossValidationOptions validation);

    TrainingErrors Score(RidgeModel model);
}
