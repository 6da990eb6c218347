# yaml-language-server: $schema=mtprep.schema.json
# Run this with: mtprep run mtprep.yaml
# Paths are relative to this file. The schema beside it lets an editor complete every key.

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

# Dropped pairs go to rejects.tsv.
# cleaning:
#   duplicates: true
#   max_ratio: 3
#   min_score: 0

# French has a built-in tagger. Another source language needs a treebank for reordering.
# tagger:
#   treebank: es.conllu

word_sense:
  commonest: 20         # or name them, as in words: [in, on, for]

reordering:
  patterns: ["NOUN de|d' NOUN"]

segmentation:
  max_words: 10

# For a large corpus: bound the memory, and on a cluster hand the shards to Slurm.
# memory_budget: 8G
# executor: slurm
# slurm: {partition: batch, time: "1:00:00", cpus: 4}
