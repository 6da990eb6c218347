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
  method: patterns      # of French nouns and adjectives; tree reorders whole sentences of any language

segmentation:
  max_words: 10

# For a large corpus: bound the memory, and on a cluster hand the shards to Slurm.
# memory_budget: 8G
# executor: slurm
# slurm: {partition: batch, time: "1:00:00", cpus: 4}
