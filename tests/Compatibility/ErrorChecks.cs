using MtPrep;

namespace Compatibility;

/// <summary>The release had the two exceptions in other assemblies, so catching them needs the type forwards.</summary>
internal static class ErrorChecks
{
    public static void Run()
    {
        Expect.True(MessageForMissingModel().Contains("missing.mtprep"));
        Expect.True(MessageForUnknownSetting().Contains("no_such_setting"));
    }

    private static string MessageForMissingModel()
    {
        try
        {
            MtPrepModel.Load("missing.mtprep");
            return "";
        }
        catch (InputException error)
        {
            return error.Message;
        }
    }

    private static string MessageForUnknownSetting()
    {
        try
        {
            MaxEntClassifier.Train([], ["no_such_setting=1"]);
            return "";
        }
        catch (ConfigurationException error)
        {
            return error.Message;
        }
    }
}
