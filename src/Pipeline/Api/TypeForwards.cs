using System.Runtime.CompilerServices;

// Programs compiled against release 0.1.0 look for this type here.
[assembly: TypeForwardedTo(typeof(MtPrep.ConfigurationException))]
