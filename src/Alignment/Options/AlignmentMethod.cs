namespace MtPrep.Alignment.Options;

internal enum AlignmentMethod
{
    Hmm,
    Model1,
    Model2,
    Model3,
}
