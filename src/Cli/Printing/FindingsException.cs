namespace MtPrep.Cli.Printing;

/// <summary>A check has written its outputs, and has findings that are to fail a build.</summary>
internal sealed class FindingsException(string message) : Exception(message);
