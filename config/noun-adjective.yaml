# Uses two patterns in place of the default four, and writes the reordered corpus with its links.
# Files take the place of the SDK's messages: --set corpus.source=train.fr --set corpus.target=train.en
corpus:
  builtin: sdk

reordering:
  patterns: ["NOUN de|d' NOUN", NOUN ADJ]

output:
  reordered_corpus: true
