# yaml-language-server: $schema=mtprep.schema.json
# Run this with: mtprep run mtprep.yaml
# Paths are relative to this file. The schema beside it lets an editor complete every key.
# docs/what-to-turn-on.md says which steps help which kind of translator, and 'mtprep init --engine' sets them up.

corpus:
  # The French and English messages of the .NET SDK, or a small sample if there is none. Files named below take their place.
  builtin: sdk

  # One file for each language. The source is the language to be translated.
  # source: train.fr.gz
  # target: train.en.gz

  # Or one file with both sides: 'source ||| target' lines, TSV, CSV, JSON, Parquet, xlsx, TMX, XLIFF or PO.
  # input: memory.tmx
  # source_language: fr

  # tokenized: true     # split on white space only
  # limit: 100000       # the first N pairs
