namespace MtPrep.MaxEnt.Estimation;

/// <summary>A smooth convex loss: all that a gradient method needs to know.</summary>
internal interface IObjective
{
    /// <summary>Returns the loss at <paramref name="weights"/> and writes its gradient.</summary>
    double Evaluate(double[] weights, double[] gradient);

    /// <summary>
    /// A rough, positive estimate of the diagonal of the Hessian, to put common and rare features on one scale.
    /// </summary>
    double[] Curvature();
}
