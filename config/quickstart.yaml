# A first run on real text, with nothing to download: the French and English messages of the installed .NET SDK.
corpus:
  builtin: sdk
